#include "demos/overland/common/video_encoder.h"

#include <random>
#include <utility>

#include <fmt/core.h>

#include "engine/platform/files.h"
#include "engine/platform/temporaries.h"
#include "formats/folder.h"
#include "formats/input_error.h"
#include "formats/input_file.h"
#include "formats/output_file.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

/// The pictures are sRGB. Players guess at what is not stated, and differently by the size.
std::vector<std::string> encoding_for(const std::filesystem::path& name) {
  if (has_extension(name, ".gif")) return {"-vf", "split[a][b];[a]palettegen[p];[b][p]paletteuse", "-f", "gif"};
  std::vector<std::string> words{"-vf",
                                 "scale=out_color_matrix=bt709:out_range=tv,format=yuv420p",
                                 "-colorspace",
                                 "bt709",
                                 "-color_primaries",
                                 "bt709",
                                 "-color_trc",
                                 "iec61966-2-1",
                                 "-color_range",
                                 "tv"};
  if (has_extension(name, ".webm")) {
    words.insert(words.end(), {"-crf", "26", "-b:v", "0", "-f", "webm"});
  } else {
    words.insert(words.end(), {"-crf", "18", "-movflags", "+faststart", "-f", "mp4"});
  }
  return words;
}

}  // namespace

bool VideoEncoder::writes(const std::filesystem::path& name) {
  return has_any_extension(name, {".mp4", ".webm", ".gif"});
}
bool VideoEncoder::is_available() { return platform::find_program("ffmpeg").has_value(); }

void VideoEncoder::check(const std::filesystem::path& name, glm::ivec2 size) {
  if (!is_available())
    throw InputError(name.string(),
                     "is written through ffmpeg, which is neither on the PATH nor beside Overland. Without it a film "
                     "can be a .y4m, or pictures such as frames/%04d.png");
  if (!has_extension(name, ".gif") && size % 2 != glm::ivec2(0))
    throw InputError(name.string(), fmt::format("needs an even width and height, not {}x{}", size.x, size.y));
  if (platform::status_of(name).kind == platform::FileStatus::kOther)
    throw InputError(name.string(), "cannot be written: it is no plain file");
  const OutputFile trial(name);  // it says what is wrong with the place, and leaves nothing
}

VideoEncoder::Scratch::Scratch(const std::filesystem::path& beside, const char* extension)
    : path(with_suffix(platform::real_path(beside).parent_path() / "overland-",
                       fmt::format("{:08x}{}", std::random_device()(), extension))) {
  platform::add_temporary(path);
}

VideoEncoder::Scratch::~Scratch() { platform::remove_temporary(path); }

VideoEncoder::VideoEncoder(std::filesystem::path path, glm::ivec2 size, double frames_per_second)
    : path_(std::move(path)), partial_(path_, ".part"), log_(path_, ".log") {
  check(path_, size);
  std::vector<std::string> words{"-loglevel",
                                 "error",
                                 "-f",
                                 "rawvideo",
                                 "-pixel_format",
                                 "rgba",
                                 "-video_size",
                                 fmt::format("{}x{}", size.x, size.y),
                                 "-framerate",
                                 fmt::format("{}", frames_per_second),
                                 "-i",
                                 "pipe:0"};
  const std::vector<std::string> encoding = encoding_for(path_);
  words.insert(words.end(), encoding.begin(), encoding.end());
  words.push_back("file:" + partial_.path.string());  // so that no name is taken for an option or an address
  try {
    ffmpeg_.emplace(platform::find_program("ffmpeg").value_or("ffmpeg"), words, log_.path);
  } catch (const std::system_error& error) {
    throw InputError(path_.string(), "cannot be written: ffmpeg does not start: " + error.code().message());
  }
}

void VideoEncoder::add(const Image& frame) {
  if (!ffmpeg_.value().write(std::as_bytes(frame.values()))) fail();
}

void VideoEncoder::commit() {
  if (!ffmpeg_.value().finish()) fail();
  const std::filesystem::path target = platform::real_path(path_);
  platform::copy_permissions(target, partial_.path);
  if (const std::error_code error = platform::rename_file(partial_.path, target))
    throw InputError(path_.string(), "cannot be written: " + error.message());
}

void VideoEncoder::fail() {
  constexpr size_t kLongestCause = 300;
  ffmpeg_.value().finish();
  const Bytes log = read_file(log_.path);
  const std::string_view cause = trimmed(as_text(log));
  throw InputError(
      path_.string(),
      "cannot be written: ffmpeg failed" +
          (cause.empty() ? ""
                         : ": " + printable(cause.substr(0, std::min(cause.find_first_of("\r\n"), kLongestCause)))));
}

}  // namespace overland::app
