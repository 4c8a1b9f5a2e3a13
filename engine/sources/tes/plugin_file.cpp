#include "engine/sources/tes/plugin_file.h"

#include "engine/support/digest.h"
#include "formats/input_error.h"
#include "formats/tes/plugin.h"
#include "formats/text/text.h"

namespace overland::tes {
namespace {

/// An encoding that is already in force is left there, since it gathers the doubts.
template <typename Read>
auto in_code_page(int code_page, const Read& read) {
  std::optional<TextEncoding> encoding;
  if (code_page != TextEncoding::in_force()) encoding.emplace(code_page);
  return read();
}

}  // namespace

FormKey key_of_name(std::string_view editor_id) { return kNamedRecord | Digest().add(case_folded(editor_id)).value(); }

PluginFile::PluginFile(const std::filesystem::path& path, int code_page, std::shared_ptr<Allowance> allowance)
    : path_(path), version_(platform::status_of(path)), code_page_(code_page), allowance_(std::move(allowance)) {}

std::unique_ptr<InputFile> PluginFile::open(InputFile::Use use) const {
  auto file = std::make_unique<InputFile>(path_, use);
  // Offsets into the old version would find nonsense in a new one.
  if (platform::status_of(path_) != version_) throw InputError(file->name(), "was saved again while it was open");
  return file;
}

PluginHeader PluginFile::read_header() const {
  return in_code_page(code_page_, [&] { return read_plugin_header(InputFile(path_)); });
}

const PluginFile::Content& PluginFile::content() const {
  return content_.get([&] {
    Content content{in_code_page(code_page_, [&] { return index_plugin(*open(InputFile::Use::kBrief)); }), {}};
    for (const TextureRecord& texture : content.index.textures) {
      if (content.index.header.game == Game::kMorrowind && !texture.editor_id.empty())
        content.named_textures[texture.id] = key_of_name(texture.editor_id);
    }
    return content;
  });
}

const ObjectIndex& PluginFile::objects() const {
  return objects_.get([&] {
    ObjectIndex objects;
    if (index().header.game != Game::kMorrowind && index().reference_runs.empty() && index().base_runs.empty())
      return objects;
    try {
      objects = in_code_page(code_page_, [&] { return index_objects(*open(InputFile::Use::kBrief), index()); });
    } catch (const InputError& error) {
      objects.fault = error.what();
    }
    return objects;
  });
}

std::optional<FormKey> PluginFile::named_texture(uint32_t number) const {
  const auto found = content().named_textures.find(number);
  return found != content().named_textures.end() ? std::optional(found->second) : std::nullopt;
}

const InputFile* PluginFile::keep_open() const {
  return kept_.get([&] { return --*allowance_ >= 0 ? open(InputFile::Use::kStreamed) : nullptr; }).get();
}

Bytes PluginFile::read(const RecordPlace& place) const {
  const InputFile* kept = keep_open();
  return kept != nullptr ? kept->read(place.offset, place.size)
                         : open(InputFile::Use::kBrief)->read(place.offset, place.size);
}

}  // namespace overland::tes
