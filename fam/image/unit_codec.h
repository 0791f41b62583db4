// Units as bytes.
#ifndef FAM_IMAGE_UNIT_CODEC_H
#define FAM_IMAGE_UNIT_CODEC_H

#include "fam/image/container.h"
#include "fam/unit.h"

void put_unit(Text *out, const Unit *unit);
// A verified unit; or NULL, and the reader has failed.
Unit *get_unit(Reader *reader);

#endif
