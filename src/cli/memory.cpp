// The allocator of the programs and the Python module. A library leaves these to its host.
#include <malloc.h>
#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>
#include <new>

#if !defined(__SANITIZE_ADDRESS__) && !defined(WSMT_SANITIZED)

namespace {

// Large inputs are visited in an order that jumps all over memory, where huge pages save most misses in the address
// translation and most page faults. Many systems grant them only on request.
void* advised(void* block, std::size_t size) {
  constexpr std::size_t page = 4096;
  if (block == nullptr) throw std::bad_alloc();
  if (size >= std::size_t{4} << 20U) {
    ::madvise(static_cast<char*>(block) - reinterpret_cast<std::uintptr_t>(block) % page, size, MADV_HUGEPAGE);
  }
  return block;
}

}  // namespace

void* operator new(std::size_t size) { return advised(std::malloc(size > 0 ? size : 1), size); }
void* operator new(std::size_t size, std::align_val_t alignment) {
  return advised(::memalign(static_cast<std::size_t>(alignment), size > 0 ? size : 1), size);
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }
void operator delete(void* block, std::align_val_t /*alignment*/) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/, std::align_val_t /*alignment*/) noexcept { std::free(block); }

#endif
