; See check.sh. GIMP runs in German.
(script-fu-use-v3)

(define image (gimp-image-new 100 100 RGB))
(define path (gimp-path-new image "Disc"))
(gimp-path-bezier-stroke-new-ellipse path 50 50 40 40 0)
(gimp-image-insert-path image path 0 0)

(define (pixel layer)
  (let ((corner (gimp-drawable-get-offsets layer)))
    (gimp-drawable-get-pixel layer (- 50 (car corner)) (- 12 (cadr corner)))))

(define (check what holds)
  (if (not holds) (error "This does not hold:" what)))

(define (check-layer what layer)
  (check what (= (cadddr (pixel layer)) 255)))

(check-layer "mesh" (plug-in-chiaro-diffusion-mesh #:image image #:path path))
(check-layer "shading" (plug-in-chiaro-shading-curves #:image image #:path path #:base "regions"))
(check-layer "blend" (plug-in-chiaro-blend #:image image #:path path #:width 20))
(check-layer "paint" (plug-in-chiaro-paint #:image image #:path path))

(define gold (plug-in-chiaro-contour #:image image #:path path #:preset "gold"))
(check-layer "contour" gold)
(check "gold is warm" (> (car (pixel gold)) (+ (caddr (pixel gold)) 20)))
(check "the name is German" (string=? (substring (gimp-item-get-name gold) 0 6) "Kontur"))

(plug-in-chiaro-contour #:image image #:drawables (vector gold) #:source "layers" #:live #t)
(check "filter" (= (vector-length (gimp-drawable-get-filters gold)) 1))

(gimp-image-delete image)
(gimp-message "Chiaro works")
