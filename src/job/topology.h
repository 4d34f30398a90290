/* SimGrid's XML platforms. SimGrid itself judges what they say; it reads only plain UTF-8 with a
 * prolog of one form, and does not always say where a file is malformed. */
#pragma once

#include "io/text.h"

/* Checks that the text is well-formed XML around a <platform>, or fails it. Returns it with the
 * prolog that SimGrid wants, and with each element in the line that it had. */
char *cgm_topology_read(CgmText *text);
