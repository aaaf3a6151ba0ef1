/* For src/store alone: GVariant values as blobs that read the same on every machine. */
#pragma once

#include <glib.h>

/* Takes a floating value. */
GBytes *hr_pack(GVariant *value);

/* Any bytes give a value of the type, if only an empty one. */
GVariant *hr_unpack(GBytes *bytes, const char *type);

/* zlib. Inflating gives NULL for bytes that are damaged or that grow beyond all reason. */
GBytes *hr_deflate(GBytes *bytes);
GBytes *hr_inflate(GBytes *bytes);
