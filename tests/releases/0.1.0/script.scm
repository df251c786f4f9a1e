; Release 0.1.0's arguments, in their order and by name. `image` is the one of paint.xcf.
(define path (vector-ref (car (gimp-image-get-paths image)) 0))
(define layers (car (gimp-image-get-selected-layers image)))
(define gradient (car (gimp-gradient-get-by-name "Golden")))

(plug-in-chiaro-contour RUN-NONINTERACTIVE image layers "auto" path "nonzero" gradient FALSE 12
                        "all" 3 "oklab" TRUE "both" "round" "round" 1 "reflect" 0.5 8 "cove")
(plug-in-chiaro-diffusion-mesh RUN-NONINTERACTIVE image layers "auto" path "auto"
                               "red; tan; blue; teal")
(plug-in-chiaro-shading-curves RUN-NONINTERACTIVE image layers "auto" path "auto" "slope" "both" 10)
(plug-in-chiaro-blend #:image image #:path path #:gradient gradient #:direction "along" #:width 9)
(plug-in-chiaro-paint #:image image #:path path #:kind "radial" #:reverse TRUE)
(plug-in-chiaro-update #:image image #:overwrite FALSE)
