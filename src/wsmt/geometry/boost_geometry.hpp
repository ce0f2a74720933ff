// Boost.Geometry, told of our points and boxes.
#pragma once

#define BOOST_ALLOW_DEPRECATED_HEADERS  // Boost 1.74 includes one of them itself
#include <boost/geometry.hpp>
#include <boost/geometry/geometries/register/box.hpp>
#include <boost/geometry/geometries/register/point.hpp>

#include "wsmt/geometry/point.hpp"

BOOST_GEOMETRY_REGISTER_POINT_2D(wsmt::Point, double, boost::geometry::cs::cartesian, x, y)
BOOST_GEOMETRY_REGISTER_BOX(wsmt::Box, wsmt::Point, low, high)
