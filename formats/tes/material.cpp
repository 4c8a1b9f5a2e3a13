#include "formats/tes/material.h"

#include "formats/limits.h"
#include "formats/text/json_objects.h"
#include "formats/text/text.h"

namespace overland::tes {

std::string diffuse_of_material(ByteSpan bytes, std::string_view file) {
  const ByteReader whole(bytes, file);
  if (bytes.size() > limits::kMaterialBytes) whole.fail("is too large for a material");
  if (as_text(bytes).starts_with("BGSM")) {
    constexpr uint32_t kFirstOfFallout76 = 20;
    ByteReader texts = whole.at(whole.at(4).u32() >= kFirstOfFallout76 ? 60 : 63);
    return to_utf8(texts.padded_text(texts.u32()));
  }
  if (!trimmed(decode_text_file(as_text(bytes))).starts_with('{')) whole.fail("is not a material");
  std::string path;
  each_json_object(as_text(bytes), file, [&](const JsonTexts& texts) {
    if (const auto found = texts.find("sDiffuseTexture"); found != texts.end()) path = found->second;
  });
  return path;
}

}  // namespace overland::tes
