/* What the property service asks of actions and services. */
#ifndef CORE_CONTROL_H
#define CORE_CONTROL_H

/* Fills in property_hooks. */
void control_connect(void);

#endif
