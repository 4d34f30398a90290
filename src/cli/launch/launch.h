/* Running a job in a worker. */
#pragma once

#include "job/result.h"

/* Also writes the answer and the Paje trace if the job asks for them. A wrong answer is a result.
 */
CgmResult *cgm_launch(const CgmJob *job, GError **error);
