#include <cerrno>
#include <system_error>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "engine/platform/file_reader.h"
#include "engine/platform/page.h"

namespace overland::platform {

/// The descriptor stays open, so a file that is replaced goes on giving its old bytes. One that is written over in
/// place gives none.
struct FileReader::State {
  int descriptor = -1;
  uint64_t size = 0;
  timespec saved_at{};
};

FileReader::FileReader(const std::filesystem::path& path, bool /*is_streamed*/) : state_(std::make_unique<State>()) {
  if constexpr (kIsPage) page::load_file(path);
  state_->descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (state_->descriptor < 0) throw std::system_error(errno, std::generic_category());
  struct stat found {};
  fstat(state_->descriptor, &found);
  state_->size = found.st_size;
  state_->saved_at = found.st_mtim;
}

FileReader::~FileReader() { close(state_->descriptor); }

uint64_t FileReader::size() const { return state_->size; }

bool FileReader::read(uint64_t offset, std::span<uint8_t> out) const {
  while (!out.empty()) {
    const ssize_t count = pread(state_->descriptor, out.data(), out.size(), static_cast<off_t>(offset));
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) return false;
    out = out.subspan(count);
    offset += count;
  }
  struct stat now {};
  return fstat(state_->descriptor, &now) == 0 && static_cast<uint64_t>(now.st_size) == state_->size &&
         now.st_mtim.tv_sec == state_->saved_at.tv_sec && now.st_mtim.tv_nsec == state_->saved_at.tv_nsec;
}

std::shared_ptr<void> FileReader::hold() const { return nullptr; }

}  // namespace overland::platform
