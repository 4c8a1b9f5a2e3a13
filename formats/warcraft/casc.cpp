#include "formats/warcraft/casc.h"

#include <charconv>

#include <fmt/core.h>

#include "engine/platform/files.h"
#include "formats/files_read.h"
#include "formats/folder.h"
#include "formats/input_error.h"
#include "formats/input_file.h"
#include "formats/limits.h"
#include "formats/text/text.h"
#include "formats/warcraft/blte.h"

namespace overland::warcraft {
namespace {

std::filesystem::path needed_part(const std::filesystem::path& folder, const std::string& name, const char* purpose) {
  const std::optional<std::filesystem::path> found = find_in_folder(folder, name);
  if (!found) throw InputError(folder.string(), fmt::format("lacks {}, {}", name, purpose));
  return *found;
}

template <typename Parse>
auto parse_casc_text(const std::filesystem::path& path, const Parse& parse) {
  return parse(as_text(InputFile(path).read_up_to(0, limits::kSetUpFileBytes)), path.string());
}

ActiveBuild active_build(const std::filesystem::path& install) {
  return parse_casc_text(needed_part(install, ".build.info", "which names the build"), parse_build_info);
}

BuildConfiguration configuration_of(const std::filesystem::path& install, const std::string& key) {
  const std::string name = fmt::format("Data/config/{}/{}/{}", key.substr(0, 2), key.substr(2, 2), key);
  return parse_casc_text(needed_part(install, name, "the build configuration that .build.info names"),
                         parse_build_configuration);
}

}  // namespace

std::optional<std::filesystem::path> find_casc_install(const std::filesystem::path& folder) {
  std::filesystem::path here = platform::real_path(folder / "");
  if (!here.has_filename()) here = here.parent_path();
  for (int up = 0; up <= 3; ++up, here = here.parent_path()) {
    if (is_present(here / ".build.info")) return up == 0 ? folder : here;
  }
  return std::nullopt;
}

bool is_warcraft_casc(const std::filesystem::path& install) {
  const files_read::Glance glance;
  try {
    if (!is_present(install / ".build.info")) return false;
    const ActiveBuild build = active_build(install);
    return build.product.empty() ? configuration_of(install, build.key).product == "War3"
                                 : build.product == "w3" || build.product == "w3t";
  } catch (const InputError&) {
    return false;
  }
}

CascStorage::CascStorage(const std::filesystem::path& install) : install_(install) {
  const ActiveBuild active = active_build(install);
  build_ = configuration_of(install, active.key);
  if (active.product != "w3" && active.product != "w3t" && build_.product != "War3")
    throw InputError(install.string(), fmt::format("is an install of \"{}\", and not of Warcraft III",
                                                   active.product.empty() ? build_.product : active.product));
  data_ = needed_part(install, "Data/data", "which holds the storage");
  // A name is the bucket and then a version, in hex. Older versions stay behind, with stale places.
  std::array<uint64_t, CascIndex::kBuckets> newest{};
  for (const std::filesystem::path& path : list_folder(data_)) {
    const std::string stem = path.stem().string();
    uint64_t number = 0;
    if (!has_extension(path, ".idx") || stem.size() != 10 ||
        std::from_chars(stem.data(), stem.data() + stem.size(), number, 16).ptr != stem.data() + stem.size())
      continue;
    if (const auto bucket = static_cast<uint32_t>(number >> 32);
        bucket < newest.size() && number >= newest.at(bucket)) {
      newest.at(bucket) = number;
      index_files_.at(bucket) = path;
    }
  }
  top_ = manifest(build_.top_manifest, "the top manifest");
  if (top_ == nullptr) throw InputError(data_.string(), "its indexes lack the top manifest, \"vfs-root\"");
}

std::optional<Bytes> CascStorage::read_span(const Manifest::Span& span, const std::string& file) const {
  const int bucket = CascIndex::bucket_of(span.key);
  std::optional<CascIndex>& index = indexes_.at(bucket);
  const std::filesystem::path& index_file = index_files_.at(bucket);
  if (index_file.empty()) throw InputError(data_.string(), fmt::format("has no index {:02x}*.idx", bucket));
  if (!index) index.emplace(read_file(index_file), index_file.string());
  const std::optional<CascIndex::Place> place = index->find(span.key);
  if (!place) return std::nullopt;
  const std::string archive = fmt::format("data.{:03}", place->archive);
  const std::string blob = fmt::format("{} ({} at {})", file, archive, place->offset);
  if (place->size > limits::kArchiveMemberBytes) throw InputError(blob, "is too large");
  return decode_blte(InputFile(needed_part(data_, archive, "which an index names")).read(place->offset, place->size),
                     span.size, blob);
}

const Manifest* CascStorage::manifest(const CascKey& key, std::string_view name) const {
  // One that is damaged is reported once, and is absent from then on.
  const auto [entry, is_new] = manifests_.try_emplace(key);
  std::optional<Manifest>& kept = entry->second;
  if (std::optional<Bytes> bytes = is_new ? read_span({key, build_.manifests.at(key)}, describe(name)) : std::nullopt)
    kept.emplace(std::move(*bytes), describe(name));
  return kept ? &*kept : nullptr;
}

std::optional<Bytes> CascStorage::read_from(const Manifest& names, std::string_view name, size_t start) const {
  for (const Manifest::Entry& entry : names.find(name.substr(start))) {
    const size_t end = start + entry.length;
    if (build_.manifests.contains(entry.spans[0].key)) {
      const Manifest* inner = end < name.size() ? manifest(entry.spans[0].key, name.substr(0, end)) : nullptr;
      if (inner != nullptr) return read_from(*inner, name, end + 1);
    } else if (end == name.size()) {
      Bytes whole;
      for (const Manifest::Span& span : entry.spans) {
        if (span.size > limits::kArchiveMemberBytes - whole.size()) throw InputError(describe(name), "is too large");
        const std::optional<Bytes> part = read_span(span, describe(name));
        if (!part) return std::nullopt;
        whole.insert(whole.end(), part->begin(), part->end());
      }
      return whole;
    }
  }
  return std::nullopt;
}

std::optional<Bytes> CascStorage::read(std::string_view name) const {
  constexpr size_t kLongestName = 1024;  // it also bounds how deep manifests can lie in each other
  return name.size() <= kLongestName ? read_from(*top_, folded_path(name), 0) : std::nullopt;
}

std::string CascStorage::describe(std::string_view name) const { return install_.string() + ": " + to_utf8(name); }

bool CascStorage::has_manifest(std::string_view name) const {
  const std::vector<Manifest::Entry> found = top_->find(folded_path(name));
  return !found.empty() && build_.manifests.contains(found[0].spans[0].key) &&
         manifest(found[0].spans[0].key, name) != nullptr;
}

}  // namespace overland::warcraft
