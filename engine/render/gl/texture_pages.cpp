#include "engine/render/gl/texture_pages.h"

#include <bit>
#include <numeric>

#include "engine/support/image_filters.h"
#include "engine/support/shared_entry.h"

namespace overland {
namespace {

int mip_levels_of(glm::ivec2 size) {
  return static_cast<int>(std::bit_width(static_cast<unsigned>(std::min(size.x, size.y))));
}

/// A large picture, or one of an odd size, would leave most of a page empty.
int layers_for(glm::ivec2 size) {
  constexpr int kLargestShared = 128 * 128;
  constexpr int kPageTexels = 32 * kLargestShared;
  const int texels = size.x * size.y;
  return texels <= kLargestShared && std::has_single_bit(static_cast<unsigned>(texels))
             ? std::min(kPageTexels / texels, 64)
             : 1;
}

}  // namespace

TexturePages::Layer::Layer(std::shared_ptr<Page> on, std::shared_ptr<const Image> stored)
    : page(std::move(on)), layer(page->free_layers.back()), image(std::move(stored)) {
  page->free_layers.pop_back();
  gl::bind_for_filling(GL_TEXTURE_2D_ARRAY, page->array);
  Image map = *image;
  for (int level = 0; level < mip_levels_of(page->size); ++level) {
    if (level > 0) map = halved(map);
    glTexSubImage3D(GL_TEXTURE_2D_ARRAY, level, 0, 0, layer, map.width(), map.height(), 1, GL_RGBA, GL_UNSIGNED_BYTE,
                    map.values().data());
  }
}

std::shared_ptr<TexturePages::Page> TexturePages::page_for(glm::ivec2 size, bool repeats) {
  std::erase_if(pages_, [](const std::weak_ptr<Page>& page) { return page.expired(); });
  for (const std::weak_ptr<Page>& kept : pages_) {
    std::shared_ptr<Page> page = kept.lock();
    if (page->size == size && page->repeats == repeats && !page->free_layers.empty()) return page;
  }
  auto page = std::make_shared<Page>(Page{{}, size, repeats, std::vector<uint8_t>(layers_for(size))});
  std::iota(page->free_layers.rbegin(), page->free_layers.rend(), uint8_t{0});
  gl::Sampling sampling = sampling_;
  sampling.wrap = repeats ? GL_REPEAT : GL_CLAMP_TO_EDGE;
  gl::configure(GL_TEXTURE_2D_ARRAY, page->array, mip_levels_of(size), sampling, "model textures");
  for (int level = 0; level < mip_levels_of(size); ++level) {
    glTexImage3D(GL_TEXTURE_2D_ARRAY, level, GL_RGBA8, size.x >> level, size.y >> level, layers_for(size), 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, nullptr);
  }
  gl::check_memory("the textures of models");
  pages_.push_back(page);
  return page;
}

std::shared_ptr<const TexturePages::Layer> TexturePages::store(const std::shared_ptr<const Image>& image,
                                                               bool repeats) {
  if (!image || image->empty()) return nullptr;
  return shared_entry(layers_, {image.get(), repeats}, [&] {
    return std::make_shared<const Layer>(page_for({image->width(), image->height()}, repeats), image);
  });
}

}  // namespace overland
