/* What the later commands and options for a service's life share. */
#ifndef LIFECYCLE_LIFECYCLE_H
#define LIFECYCLE_LIFECYCLE_H

extern int data_is_marked; /* mark_post_data has run */

#endif
