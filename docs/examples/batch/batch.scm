; Three jobs for GIMP's batch mode. scripting.md shows how to call them.
(script-fu-use-v3)

(define (save image path)
  (gimp-file-save RUN-NONINTERACTIVE image path -1))

(define (shade-text image layers preset)
  (for-each
   (lambda (layer)
     (cond ((gimp-item-is-group layer)
            (shade-text image (gimp-item-get-children layer) preset))
           ((gimp-item-id-is-text-layer layer)
            (plug-in-chiaro-contour #:image image #:drawables (vector layer) #:preset preset))))
   (vector->list layers)))

; Shades every text layer of every XCF file, and saves the file in the folder TARGET.
(define (shade-folder source target preset)
  (for-each
   (lambda (path)
     (let ((image #f))
       (catch (gimp-message (string-append "Skipped " path))
         (set! image (gimp-file-load RUN-NONINTERACTIVE path))
         (shade-text image (gimp-image-get-layers image) preset)
         (save image (string-append target "/" (car (reverse (strbreakup path DIR-SEPARATOR))))))
       (if image (gimp-image-delete image))))
   (file-glob #:pattern (string-append source "/*.xcf"))))

; Writes a picture that is just large enough. SIZE is in pixels.
(define (make-title text font size preset target)
  (let* ((image (gimp-image-new 1 1 RGB))
         (layer (gimp-text-layer-new image text (gimp-font-get-by-name font) size UNIT-PIXEL)))
    (gimp-image-insert-layer image layer 0 0)
    (gimp-image-resize-to-layers image)
    (plug-in-chiaro-contour #:image image #:drawables (vector layer) #:preset preset)
    (gimp-image-remove-layer image layer)
    (gimp-image-resize-to-layers image)
    (save image target)
    (gimp-image-delete image)))

; Fits a scene file on a page. WIDTH and HEIGHT are in millimeters.
(define (print-scene scene width height ppi target)
  (let* ((pixels (lambda (length) (inexact->exact (round (* (/ length 25.4) ppi)))))
         (image (gimp-image-new (pixels width) (pixels height) RGB)))
    (gimp-image-set-resolution image ppi ppi)
    (gimp-layer-resize-to-image-size
     (plug-in-chiaro-scene #:image image #:file scene #:fit-canvas #t))
    (save image target)
    (gimp-image-delete image)))
