#include "demos/overland/common/annotate.h"

#include <set>

#include <glm/geometric.hpp>
#include <imgui_internal.h>

#include "demos/overland/common/console.h"
#include "demos/overland/common/fonts.h"
#include "demos/overland/common/imgui_versions.h"
#include "demos/overland/common/seen_labels.h"
#include "engine/render/debug/views.h"
#include "engine/support/colour.h"
#include "engine/tools/map/labels.h"
#include "engine/tools/map/marks.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

/// Writes with the viewer's font, on the CPU.
class Pen {
 public:
  /// It can write whatever the names of `world`'s places need.
  Pen(Image& picture, float line_height, const World& world) : picture_(picture), line_height_(line_height) {
    for (const Place& place : world.places) fonts_.need(place.name);
    font_ = fonts_.add_to(atlas_, line_height, 1);
    atlas_.GetTexDataAsAlpha8(&coverage_, &width_, &height_);
  }

  [[nodiscard]] glm::dvec2 measure(const std::string& text) const {
    const ImVec2 size = font_->CalcTextSizeA(line_height_, FLT_MAX, 0, printable(text).c_str());
    return {size.x, size.y};
  }

  void fill(glm::ivec2 corner, glm::ivec2 size, Rgba colour, float opacity) {
    for (int i = 0; i < size.x * size.y; ++i) blend(corner + glm::ivec2(i % size.x, i / size.x), colour, opacity);
  }

  /// A convex, clockwise shape, grown by `margin` pixels.
  void fill(const std::vector<glm::dvec2>& corners, double margin, Rgba colour) {
    Rect box{corners[0], corners[0]};
    for (const glm::dvec2 corner : corners) box = {glm::min(box.min, corner), glm::max(box.max, corner)};
    const glm::ivec2 first = box.min - 2 * margin - 2.0;
    const glm::ivec2 size = glm::ivec2(box.size() + 4 * margin) + 5;
    for (int i = 0; i < size.x * size.y; ++i) {
      const glm::ivec2 at = first + glm::ivec2(i % size.x, i / size.x);
      double inside = HUGE_VAL;
      for (size_t k = 0; k < corners.size(); ++k) {
        const glm::dvec2 along = glm::normalize(corners[(k + 1) % corners.size()] - corners[k]);
        inside = std::min(inside, glm::dot(glm::dvec2(-along.y, along.x), glm::dvec2(at) + 0.5 - corners[k]));
      }
      blend(at, colour, saturate(static_cast<float>(inside + margin + 0.5)));
    }
  }

  void write(glm::vec2 corner, const std::string& text, Rgba colour, float opacity) {
    const std::string safe = printable(text);
    for (const char* next = safe.c_str(); *next != '\0';) {
      unsigned int code = 0;
      next += ImTextCharFromUtf8(&code, next, nullptr);
      const ImFontGlyph& glyph = ui::glyph_of(*font_, line_height_, static_cast<ImWchar>(code));
      const glm::ivec2 from = glm::round(glm::vec2(glyph.U0, glyph.V0) * glm::vec2(width_, height_));
      const glm::ivec2 size = glm::round(glm::vec2(glyph.X1 - glyph.X0, glyph.Y1 - glyph.Y0));
      for (int i = 0; i < size.x * size.y; ++i) {
        const glm::ivec2 offset(i % size.x, i / size.x);
        const float covered = static_cast<float>(coverage_[(from.y + offset.y) * width_ + from.x + offset.x]) / 255;
        blend(glm::ivec2(glm::round(corner + glm::vec2(glyph.X0, glyph.Y0))) + offset, colour, covered * opacity);
      }
      corner.x += glyph.AdvanceX;
    }
  }

 private:
  void blend(glm::ivec2 at, Rgba colour, float opacity) {
    if (picture_.contains(at.x, at.y))
      picture_(at.x, at.y) = to_rgba(glm::mix(to_vec3(picture_(at.x, at.y)), to_vec3(colour), opacity));
  }

  Image& picture_;
  float line_height_;
  Fonts fonts_;
  ImFontAtlas atlas_;
  ImFont* font_ = nullptr;
  unsigned char* coverage_ = nullptr;
  int width_ = 0;
  int height_ = 0;
};

constexpr Rgba kInk = rgb(0xFFFFFF);
constexpr Rgba kShade = rgb(0x10141A);

void write_outlined(Pen& pen, glm::dvec2 corner, const std::string& text, float opacity) {
  for (const glm::dvec2 offset : {glm::dvec2(1, 0), {-1, 0}, {0, 1}, {0, -1}})
    pen.write(corner + offset, text, kShade, 0.7F * opacity);
  pen.write(corner, text, kInk, opacity);
}

void write_legend(Pen& pen, const Overlay& view, glm::ivec2 picture_size, int line) {
  double width = pen.measure(view.title).x;
  for (const LegendEntry& entry : view.legend) width = std::max(width, pen.measure(entry.meaning).x + 1.3 * line);
  const int pitch = line * 5 / 4;
  const glm::ivec2 size(width + line, pitch * (1 + std::ssize(view.legend)) + line * 3 / 4);
  glm::ivec2 corner = glm::max(picture_size - size - line / 2, 0);
  pen.fill(corner, size, kShade, 0.85F);
  pen.write(corner += line / 2, view.title, kInk, 1);
  for (const LegendEntry& entry : view.legend) {
    corner.y += pitch;
    pen.fill(corner, glm::ivec2(line), entry.colour, 1);
    pen.write(corner + glm::ivec2(line * 4 / 3, 0), entry.meaning, kInk, 1);
  }
}

/// With only the marks of those kinds.
World with_marks(World world, const std::vector<std::string>& kinds) {
  std::set<std::string> known;
  for (Place& place : world.places) {
    if (place.mark) known.insert(place.mark->kind);
    if (place.mark && std::count(kinds.begin(), kinds.end(), place.mark->kind) == 0) place.mark.reset();
  }
  for (const std::string& kind : kinds) {
    if (kind != "none" && !known.contains(kind))
      print_warning("--marks: " + world.name + " has none of the kind \"" + kind +
                    "\"; it has: " + (known.empty() ? "none" : joined({known.begin(), known.end()})));
  }
  return world;
}

void mark_places(Image& picture, const World& world, const Camera& camera) {
  constexpr int kSmallestMap = 300;  // pixels; marks would hide a smaller one
  if (std::min(picture.width(), picture.height()) < kSmallestMap) return;
  const int line = std::max(std::min(picture.width(), picture.height()) / 64, 12);
  Pen pen(picture, static_cast<float>(line), world);
  for (const PlacedMark& each :
       place_marks(world, camera, 0.62 * line, [&](const std::string& text) { return pen.measure(text); })) {
    pen.fill(each.outline, 1.2, kShade);
    pen.fill(each.outline, 0, each.mark->colour);
    if (each.text_at && each.is_text_inside) pen.write(*each.text_at, each.mark->text, ink_on(each.mark->colour), 1);
    if (each.text_at && !each.is_text_inside) write_outlined(pen, *each.text_at, each.mark->text, 1);
  }
}

void annotate(Image& picture, Scene& scene, const Source& source, const Camera& camera) {
  const std::string& view = scene.settings().view;
  const int line = std::max(picture.height() / 44, 13);
  Pen pen(picture, static_cast<float>(line), source.world());
  SeenLabels labels(source);
  labels.update(
      scene, camera, [&](const std::string& text) { return pen.measure(text); }, true);
  for (const Label& label : labels.shown()) {
    write_outlined(pen, label.box.min, label.place->name, label.opacity);
  }
  for (const Overlay& each : views_of(source.world())) {
    if (each.name == view && view != "shaded") write_legend(pen, each, camera.size, line);
  }
}

}  // namespace

Image annotated_picture(Scene& scene, const Source& source, const Camera& camera, const Arguments& arguments) {
  Image picture = scene.read_picture();
  if (camera.orthographic_height &&
      (arguments.labels || arguments.marks || (arguments.scene.props && arguments.scene.view.empty())))
    mark_places(picture, arguments.marks ? with_marks(source.world(), *arguments.marks) : source.world(), camera);
  if (arguments.labels) annotate(picture, scene, source, camera);
  return picture;
}

}  // namespace overland::app
