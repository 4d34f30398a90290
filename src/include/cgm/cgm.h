/* Everything needed to write a coarse-grained algorithm and run it in the testbed. */
#pragma once

#include <cgm/answers.h>
#include <cgm/array.h>
#include <cgm/blocks.h>
#include <cgm/collectives.h>
#include <cgm/contraction.h>
#include <cgm/expression.h>
#include <cgm/graph.h>
#include <cgm/inputs.h>
#include <cgm/keyed.h>
#include <cgm/list.h>
#include <cgm/machine.h>
#include <cgm/preorder.h>
#include <cgm/problem.h>
#include <cgm/random.h>
#include <cgm/route.h>
#include <cgm/scan.h>
#include <cgm/schedule.h>
#include <cgm/sort.h>
#include <cgm/tree.h>
#include <cgm/tree_answers.h>
