#include "demos/overland/common/film.h"

#include <cstdio>

#include <fmt/core.h>

#include "demos/overland/common/annotate.h"
#include "demos/overland/common/cameras.h"
#include "demos/overland/common/console.h"
#include "demos/overland/common/outputs.h"
#include "demos/overland/common/own_shaders.h"
#include "engine/platform/files.h"
#include "engine/platform/terminal.h"
#include "formats/folder.h"
#include "formats/image/y4m.h"
#include "formats/input_file.h"
#include "formats/text/text.h"

namespace overland::app {
namespace fs = std::filesystem;

namespace {

bool is_video(const fs::path& output) {
  return output == "-" || has_extension(output, ".y4m") || VideoEncoder::writes(output);
}

/// With `frame` in place of the %d or %04d in its last part; nothing if there is none.
std::optional<fs::path> numbered(const fs::path& pattern, size_t frame) {
  std::string name = pattern.filename().string();
  for (size_t start = name.find('%'); start != std::string::npos; start = name.find('%', start + 1)) {
    const size_t end = name.find_first_not_of("0123456789", start + 1);
    if (end == std::string::npos || name[end] != 'd') continue;
    const auto digits = static_cast<int>(parse_number_in(name.substr(start + 1, end - start - 1), 1, 20).value_or(1));
    return pattern.parent_path() /
           platform::path_from_text(name.replace(start, end + 1 - start, fmt::format("{:0{}}", frame, digits)));
  }
  return std::nullopt;
}

}  // namespace

std::vector<FlightFrame> read_flight(const fs::path& path) {
  Warnings warnings;
  std::vector<FlightFrame> shots = parse_flight(as_text(read_file(path)), path.string(), &warnings);
  for (const std::string& warning : warnings) print_warning(warning);
  return shots;
}

void Film::check_name(const fs::path& output, glm::ivec2 size) {
  if (VideoEncoder::writes(output)) VideoEncoder::check(output, size);
  if (is_video(output)) return;
  if (!numbered(output, 0))
    throw InputError(
        output.string(),
        "a film needs a name like frames/%04d.png, or a .y4m, .mp4, .webm or .gif, or - for standard output");
  check_picture_name(output);
}

Film::Film(const Source& source, Arguments arguments, std::vector<FlightFrame> shots)
    : source_(source), arguments_(std::move(arguments)), shots_(std::move(shots)), scene_(source, arguments_.scene) {
  check_name(output(), arguments_.size);
  protect_inputs(arguments_, source.world());
  if (!is_video(output())) return;
  arguments_.fps = arguments_.fps.value_or(kUsualRate);
  if (VideoEncoder::writes(output())) {
    encoder_.emplace(output(), arguments_.size, *arguments_.fps);
    return;
  }
  if (output() == "-") {
    platform::make_output_binary();
  } else {
    video_.emplace(output());
  }
  add_to_video(as_bytes(y4m_header(arguments_.size.x, arguments_.size.y, *arguments_.fps)));
}

void Film::add_to_video(ByteSpan bytes) {
  if (video_) return video_->write(bytes);
  if (std::fwrite(bytes.data(), 1, bytes.size(), stdout) != bytes.size())
    throw InputError("standard output", "cannot be written");
}

void Film::write_picture(const Image& picture) const {
  Arguments one = arguments_;
  one.output = numbered(output(), next_).value_or(output());
  protect_inputs(one, source_.world());
  if (const std::error_code error = platform::make_folder(folder_of(one.output)))
    throw InputError(one.output.string(), "cannot be written: " + error.message());
  write_file(one.output, encode_picture(picture, one.output));
}

void Film::draw_next() {
  const FlightFrame& shot = shots_.at(next_);
  SceneSettings settings = lit_for(shot, arguments_.scene);
  if (arguments_.fps) settings.seconds = static_cast<double>(next_) / *arguments_.fps;
  scene_.set_settings(settings);
  const Camera camera = with_horizon(
      {.pose = shot.pose, .size = arguments_.size, .fov = arguments_.fov, .exaggeration = arguments_.exaggeration},
      source_, arguments_);
  scene_.draw_loaded(camera);
  check_shaders(arguments_);
  const Image picture = annotated_picture(scene_, source_, camera, arguments_);
  encoder_ ? encoder_->add(picture) : is_video(output()) ? add_to_video(y4m_frame(picture)) : write_picture(picture);
  ++next_;
  if (!is_done() || (!video_ && !encoder_)) return;
  protect_inputs(arguments_, source_.world());
  video_ ? video_->commit() : encoder_->commit();
}

std::string Film::warning() const {
  const std::optional<fs::path> next = is_video(output()) ? std::nullopt : numbered(output(), shots_.size());
  if (!next || !is_present(*next)) return {};
  return next->string() +
         ": is left from a longer film, and an encoder would take it and those after it for part of this one";
}

}  // namespace overland::app
