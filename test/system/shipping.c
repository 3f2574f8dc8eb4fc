#include "system/suites.h"
void add_shipping_tests(void)
{
}
