/* Small pictures of the examples' solutions, solved and drawn off the main loop. */
#pragma once

#include "core/file/gallery.h"
#include "ui/plot/drawing/palette.h"

#include <gtk/gtk.h>

enum {
    RITZ_PICTURE_WIDTH = 200,
    RITZ_PICTURE_HEIGHT = 124,
};

typedef struct RitzPictures RitzPictures;

/* On the main thread. Take a reference to keep the picture. */
typedef void (*RitzPictureDone)(gpointer owner, const RitzExample *example, GdkTexture *picture);

RitzPictures *ritz_pictures_new(RitzPictureDone done, gpointer owner);
void ritz_pictures_free(RitzPictures *pictures);

/* Pictures are made in the order asked for. `scale` is the screen's scale factor. */
void ritz_pictures_ask(RitzPictures *pictures, const RitzExample *example, RitzTheme theme,
                       int scale);

/* None of those asked for so far will be delivered. */
void ritz_pictures_cancel(RitzPictures *pictures);
