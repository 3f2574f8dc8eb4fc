/* The properties that Android 8.0 and later start with. */
#ifndef FEATURES_BUILDPROPS_H
#define FEATURES_BUILDPROPS_H

/* derived.c. Both set only what the files have left unset. */
void derive_usb_config(void);
void derive_usb_controller(void);
void derive_from_files(void);

#endif
