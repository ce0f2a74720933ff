// `FileError`, and the limits on input.
#pragma once

#include "wsmt/support/file_error.hpp"
