/* The tables that were compiled into a vendor's init, as the files that retroinit reads instead. */
#ifndef INITRC_PORT_TABLES_H
#define INITRC_PORT_TABLES_H

#include "initrc/port/program.h"

struct lifted {
    struct bytes text;
    int rows; /* 0 if the table was not found */
};

struct vendor_tables {
    struct lifted ids, permissions, devices;
};

void tables_lift(const struct program *program, struct vendor_tables *tables);

#endif
