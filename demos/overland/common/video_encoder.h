#pragma once

#include <filesystem>
#include <optional>

#include <glm/vec2.hpp>

#include "engine/platform/child_process.h"
#include "formats/image/image.h"

namespace overland::app {

/// Writes an MP4, WebM or GIF through ffmpeg. The file appears whole or not at all. Every failure throws `InputError`.
class VideoEncoder {
 public:
  static bool writes(const std::filesystem::path& name);
  static bool is_available();
  /// Throws unless it could write that.
  static void check(const std::filesystem::path& name, glm::ivec2 size);

  VideoEncoder(std::filesystem::path path, glm::ivec2 size, double frames_per_second);

  void add(const Image& frame);
  void commit();

 private:
  /// A name beside the output, whose file is removed at the end.
  struct Scratch {
    Scratch(const std::filesystem::path& beside, const char* extension);
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch();

    std::filesystem::path path;
  };

  [[noreturn]] void fail();

  std::filesystem::path path_;
  Scratch partial_;
  Scratch log_;
  std::optional<platform::ChildProcess> ffmpeg_;  ///< last, so that it has stopped before its files go
};

}  // namespace overland::app
