#include "formats/text/xml.h"

#include <array>

#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/text/text.h"

namespace overland {
namespace {

std::string without_entities(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, char>, 5> kEntities{
      {{"&lt;", '<'}, {"&gt;", '>'}, {"&quot;", '"'}, {"&apos;", '\''}, {"&amp;", '&'}}};
  std::string plain;
  while (!text.empty()) {
    const auto entity = std::find_if(kEntities.begin(), kEntities.end(),
                                     [&](const auto& each) { return text.starts_with(each.first); });
    plain += entity != kEntities.end() ? entity->second : text[0];
    text.remove_prefix(entity != kEntities.end() ? entity->first.size() : 1);
  }
  return plain;
}

class XmlParser {
 public:
  XmlParser(std::string_view text, std::string_view file) : rest_(text), file_(file) {}

  XmlElement root() {
    text_before_tag();
    return element(0);
  }

 private:
  [[noreturn]] void fail() const { throw InputError(file_, "is damaged XML, or is cut short"); }

  /// Moves to just after `end`.
  std::string_view up_to(std::string_view end) {
    const size_t at = rest_.find(end);
    if (at == std::string_view::npos) fail();
    const std::string_view before = rest_.substr(0, at);
    rest_.remove_prefix(at + end.size());
    return before;
  }

  std::string text_before_tag() {
    std::string text = without_entities(up_to("<"));
    while (rest_.starts_with('?') || rest_.starts_with('!')) {
      up_to(rest_.starts_with("!--") ? "-->" : rest_.starts_with("![") ? "]]>" : ">");
      text += without_entities(up_to("<"));
    }
    return text;
  }

  std::string name() {
    rest_ = trimmed(rest_);
    const std::string_view word = rest_.substr(0, rest_.find_first_of(" \t\n=/>"));
    if (word.empty()) fail();
    rest_ = trimmed(rest_.substr(word.size()));
    return lower_case(word);
  }

  XmlElement element(int depth) {
    if (depth > limits::kTextDepth) fail();
    XmlElement result{name()};
    while (!rest_.starts_with('>') && !rest_.starts_with("/>")) {
      const std::string key = name();
      up_to("=");
      const std::string_view quote = trimmed(rest_).starts_with('\'') ? "'" : "\"";
      up_to(quote);
      result.attributes[key] = without_entities(up_to(quote));
      rest_ = trimmed(rest_);
    }
    if (up_to(">") == "/") return result;
    for (result.text = text_before_tag(); !rest_.starts_with('/'); result.text += text_before_tag())
      result.children.push_back(element(depth + 1));
    if (lower_case(trimmed(up_to(">").substr(1))) != result.name) fail();
    result.text = std::string(trimmed(result.text));
    return result;
  }

  std::string_view rest_;
  std::string_view file_;
};

}  // namespace

std::string XmlElement::attribute(const std::string& key) const {
  const auto found = attributes.find(key);
  return found != attributes.end() ? lower_case(found->second) : "";
}

XmlElement parse_xml(std::string_view stored, std::string_view file) {
  return XmlParser(decode_text_file(stored), file).root();
}

}  // namespace overland
