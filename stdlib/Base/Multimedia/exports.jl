# Julia's home of displays and MIME types.

export AbstractDisplay, TextDisplay, MIME, display, displayable, redisplay, pushdisplay, popdisplay, showable, istextmime
