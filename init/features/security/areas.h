/* The property areas, one for each SELinux context. */
#ifndef FEATURES_AREAS_H
#define FEATURES_AREAS_H

#include "property/area.h"

#define ANNOUNCER_PATH AREA_PATH "/properties_serial"

struct context_area {
    const char *context;
    struct area_header *header;
    int was_tried;
};

/* The list ends with a slot that has no context, and stands for the announcer. */
extern struct context_area *areas;

/* For a feature that has the contexts from elsewhere: it makes room for that many, fills them in,
 * and then says how a name leads to its area. */
int areas_reserve(size_t most);
void areas_use(int count, void (*turn_to_area_of)(const char *name));

/* Takes the result of listing the contexts. Returns HANDLED, or 0 if init must do with one area. */
int areas_create_files(int listed);

#endif
