// The whole library. docs/library.md shows its use.
#pragma once

#include "wsmt/evolver/engine.hpp"
#include "wsmt/formats/input.hpp"
#include "wsmt/formats/writers.hpp"
#include "wsmt/gis/source.hpp"
#include "wsmt/search/exact.hpp"
#include "wsmt/solve/solve.hpp"
#include "wsmt/tree/validity.hpp"
#include "wsmt/view/report.hpp"
#include "wsmt/view/svg.hpp"
