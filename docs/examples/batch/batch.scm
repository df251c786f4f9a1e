; Four jobs for GIMP's batch mode. scripting.md shows how to call them.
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

; Writes a picture that is just large enough. SIZE is in pixels, and SHADE takes the image and layers.
(define (draw-text text font size target shade)
  (let* ((image (gimp-image-new 1 1 RGB))
         (layer (gimp-text-layer-new image text (gimp-font-get-by-name font) size UNIT-PIXEL)))
    (gimp-image-insert-layer image layer 0 0)
    (gimp-image-resize-to-layers image)
    (shade image (vector layer))
    (gimp-image-remove-layer image layer)
    (gimp-image-resize-to-layers image)
    (save image target)
    (gimp-image-delete image)))

(define (make-title text font size preset target)
  (draw-text text font size target
             (lambda (image layers)
               (plug-in-chiaro-contour #:image image #:drawables layers #:preset preset))))

; Those that are not blank, without the mark and the carriage returns that Windows may add.
(define (read-lines port)
  (let next ((letters '()) (is-blank #t) (lines '()))
    (let ((letter (read-char port)))
      (cond ((or (eof-object? letter) (char=? letter #\newline))
             (let ((all (if is-blank lines (cons (list->string (reverse letters)) lines))))
               (if (eof-object? letter) (reverse all) (next '() #t all))))
            ((memv (char->integer letter) '(13 65279)) (next letters is-blank lines))
            (else (next (cons letter letters) (and is-blank (char-whitespace? letter)) lines))))))

; Writes each line of a text file that is not blank as 1.png, 2.png and so on, in a folder.
(define (style-lines source font size style target)
  (do ((lines (call-with-input-file source read-lines) (cdr lines)) (number 1 (+ number 1)))
      ((null? lines))
    (draw-text (car lines) font size (string-append target "/" (number->string number) ".png")
               (lambda (image layers)
                 (plug-in-chiaro-style #:image image #:drawables layers #:style style)))))

; Fits a scene file on a page. WIDTH and HEIGHT are in millimeters.
(define (print-scene scene width height ppi target)
  (let* ((pixels (lambda (length) (inexact->exact (round (* (/ length 25.4) ppi)))))
         (image (gimp-image-new (pixels width) (pixels height) RGB)))
    (gimp-image-set-resolution image ppi ppi)
    (gimp-layer-resize-to-image-size
     (plug-in-chiaro-scene #:image image #:file scene #:fit-canvas #t))
    (save image target)
    (gimp-image-delete image)))
