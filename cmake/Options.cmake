# Compiler options for the project's own targets.
function(wsmt_apply_options)
  foreach(target IN LISTS ARGN)
    # Fused multiply-adds would break the exact predicates' error bound, and make results depend on the processor.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off -fno-math-errno
      # GCC 12 misjudges the inline storage of std::string and of Boost's small_vector.
      "$<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overread;-Wno-restrict>"
      "-ffile-prefix-map=${PROJECT_SOURCE_DIR}=.")
    if(WSMT_WERROR)
      target_compile_options(${target} PRIVATE -Werror)
    endif()
    if(WSMT_SANITIZE)
      target_compile_definitions(${target} PRIVATE WSMT_SANITIZED _GLIBCXX_ASSERTIONS)
      target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all)
      target_link_options(${target} PUBLIC -fsanitize=address,undefined)
    endif()
    if(WSMT_FUZZ)
      target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link)
    endif()
  endforeach()
endfunction()
