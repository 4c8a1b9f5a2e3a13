#include "formats/elevation/esri_header.h"

#include <cmath>

#include <fmt/core.h>

#include "engine/platform/files.h"
#include "formats/elevation/esri_grid.h"
#include "formats/elevation/foreign_formats.h"
#include "formats/folder.h"
#include "formats/text/text.h"

namespace overland {
namespace {

class EsriHeaderReader {
 public:
  EsriHeaderReader(std::string_view stored, const std::string& file, const InputFile& data)
      : file_(file), data_(data), extension_(lower_case(platform::path_from_text(data.name()).extension().string())) {
    const std::vector<std::string> lines = lines_of(lower_case(decode_text_file(stored)), "#;");
    if (!lines.empty() && lines[0] == "envi")
      throw InputError(data.name(),
                       "has ENVI's kind of .hdr, which Overland does not read. " + advise_conversion(data.name()));
    for (const std::string_view line : lines) {
      const size_t gap = std::min(line.find_first_of(" \t"), line.size());
      head_.add(std::string(line.substr(0, gap)), trimmed(line.substr(gap)));
    }
  }

  EsriHeader read() {
    const glm::ivec2 size = take_grid_size(head_, file_);
    header_.layout.columns = size.x;
    header_.layout.rows = size.y;
    read_place();
    read_type();
    read_layout();
    head_.pass_over({"min_value", "max_value", "bandgapbytes"});
    head_.report("its .hdr", header_.where.doubts);
    return header_;
  }

 private:
  uint64_t whole(const char* key, uint64_t otherwise, double most) {
    const std::optional<double> number = head_.take_number(key);
    if (number && (*number < 0 || *number > most || *number != std::floor(*number)))
      throw InputError(file_, fmt::format("has {:g} for {}, which is not possible", *number, key));
    return number ? static_cast<uint64_t>(*number) : otherwise;
  }

  void read_place() {
    Georeference& where = header_.where;
    if (take_grid_place(head_, header_.layout.rows, file_, where) || (!head_.has("ulxmap") && !head_.has("xdim")))
      return;
    where.placement.set_upright(
        {head_.take_number("ulxmap").value_or(0), head_.take_number("ulymap").value_or(header_.layout.rows - 1)},
        {head_.take_number("xdim").value_or(1), head_.take_number("ydim").value_or(1)});
    if (!where.placement.has_area()) throw InputError(file_, "gives its cells no size");
    where.is_placed = true;
  }

  void read_type() {
    using Kind = SampleType::Kind;
    const bool is_float = extension_ == ".flt";
    SampleType& type = header_.layout.type;
    const uint64_t bits = whole("nbits", is_float ? 32 : 8, 64);
    const std::optional<Kind> kind = head_.take("pixeltype", [](const std::string& word) {
      return word.starts_with("signed")     ? Kind::kSigned
             : word.starts_with("unsigned") ? Kind::kUnsigned
             : word.starts_with("float")    ? std::optional(Kind::kFloat)
                                            : std::nullopt;
    });
    // Heads older than that key, such as GTOPO30's, give no sign. No height in metres needs the sixteenth bit.
    const bool is_surely_signed = header_.where.no_data.value_or(0) < 0;
    type.kind = kind.value_or(is_float                         ? Kind::kFloat
                              : is_surely_signed || bits == 16 ? Kind::kSigned
                                                               : Kind::kUnsigned);
    if (!kind && !is_float && bits > 8 && !is_surely_signed)
      header_.where.doubts.emplace_back("its .hdr has no PIXELTYPE; --samples changes what is assumed");
    type.bytes = static_cast<int>(bits / 8);
    if (bits % 8 != 0 || !SampleType::named(type.name()))
      throw InputError(data_.name(), fmt::format("has {}-bit samples of a kind that is not read. {}", bits,
                                                 advise_conversion(data_.name(), "-ot Float32")));
    const std::optional<char> order = head_.take("byteorder", [](const std::string& word) {
      return word.find_first_of("ilm") == 0 ? std::optional(word[0]) : std::nullopt;
    });
    type.is_big_endian = type.bytes > 1 && order.value_or(is_float ? 'l' : 'm') == 'm';
    if (!order && type.bytes > 1)
      header_.where.doubts.emplace_back("its .hdr has no BYTEORDER; --samples changes what is assumed");
  }

  void read_layout() {
    constexpr double kMostBytes = 1e12;
    RawLayout& layout = header_.layout;
    const std::string order =
        head_
            .take("layout",
                  [](const std::string& word) {
                    return word == "bil" || word == "bip" || word == "bsq" ? std::optional("." + word) : std::nullopt;
                  })
            .value_or(extension_);
    const uint64_t bands = std::max<uint64_t>(whole("nbands", 1, 4096), 1);
    if (bands > 1) header_.where.doubts.push_back(fmt::format("has {} bands, and only the first is read", bands));
    layout.channels = order == ".bip" ? static_cast<int>(bands) : 1;
    const uint64_t least_row = layout.pitch() * layout.columns;
    const uint64_t band_row = std::max(whole("bandrowbytes", 0, kMostBytes), least_row);
    const uint64_t whole_row = whole("totalrowbytes", 0, kMostBytes);
    const uint64_t row =
        order == ".bsq" ? band_row : std::max(whole_row, order == ".bip" ? band_row : band_row * bands);
    if (row > data_.size()) fail_for_size(row);
    layout.row_padding = row - least_row;
    layout.start = whole("skipbytes", 0, kMostBytes);
    const uint64_t needed = layout.start + row * layout.rows;
    if (data_.size() < needed) fail_for_size(needed);
    if (data_.size() > needed && (order != ".bsq" || bands == 1))
      header_.where.doubts.push_back(
          fmt::format("has {} bytes more than its .hdr states", grouped(data_.size() - needed)));
  }

  [[noreturn]] void fail_for_size(uint64_t needed) const {
    throw InputError(data_.name(), fmt::format("has {} bytes, but its .hdr needs {}; the file is cut short",
                                               grouped(data_.size()), grouped(needed)));
  }

  const std::string& file_;
  const InputFile& data_;
  std::string extension_;
  Statements head_;
  EsriHeader header_;
};

}  // namespace

EsriHeader parse_esri_header(std::string_view stored, const std::string& file, const InputFile& data) {
  return EsriHeaderReader(stored, file, data).read();
}

}  // namespace overland
