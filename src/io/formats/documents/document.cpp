#include "io/formats/documents/document.hpp"

#include "io/limits.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {

void Document::add_scalar(ValueType type, std::string_view text) {
  nodes_.push_back({type, static_cast<std::uint32_t>(nodes_.size() + 1),
                    static_cast<std::uint32_t>(texts_.size()),
                    static_cast<std::uint32_t>(text.size())});
  texts_ += text;
  source_->charge(sizeof(Node) + text.size());
}

void Document::open(ValueType type) {
  if (open_nodes_.size() == kMaxNesting) source_->fail_over_limit(0, "nesting", kMaxNesting);
  open_nodes_.push_back(static_cast<std::uint32_t>(nodes_.size()));
  add_scalar(type, "");
}

void Document::close() {
  nodes_[open_nodes_.back()].end = static_cast<std::uint32_t>(nodes_.size());
  open_nodes_.pop_back();
}

Value Document::root() const { return {*this, 0}; }

std::string_view Value::text() const {
  return std::string_view(document_->texts_).substr(node().text_start, node().text_length);
}

Decimal Value::number() const {
  if (!is(ValueType::kNumber)) expected("a number");
  std::optional<Decimal> value = Decimal::parse(text());
  if (!value) document_->source_->fail(0, why_not_a_number(text()));
  return std::move(*value);
}

std::string Value::label() const {
  if (is(ValueType::kMapping)) expected("a label");
  document_->source_->charge(sizeof(Document::Node));
  // Python takes 1 and 1.0 for one key.
  if (is(ValueType::kNumber) && contains(text(), '.')) {
    const std::optional<std::int64_t> whole = parse_integer(text());
    if (whole) return std::to_string(*whole);
  }
  if (!is(ValueType::kSequence)) return std::string(text());
  std::string tuple;
  for (const Value& part : elements()) {
    const std::string_view mark = part.is(ValueType::kString) ? "'" : "";
    tuple.append(tuple.empty() ? "" : ", ").append(mark).append(part.label()).append(mark);
  }
  return "(" + tuple + ")";
}

std::vector<Value> Value::elements() const {
  if (!is(ValueType::kSequence)) expected("a list");
  std::vector<Value> elements;
  for (Value element(*document_, index_ + 1); element.index_ < node().end;
       element = element.next_sibling()) {
    elements.push_back(element);
  }
  return elements;
}

std::vector<Value::Member> Value::members() const {
  if (!is(ValueType::kMapping)) expected("a dictionary");
  std::vector<Member> members;
  for (Value key(*document_, index_ + 1); key.index_ < node().end;
       key = members.back().value.next_sibling()) {
    members.push_back({key, key.next_sibling()});
  }
  return members;
}

std::optional<Value> Value::find(std::string_view key) const {
  if (!is(ValueType::kMapping)) return std::nullopt;
  std::optional<Value> found;
  for (const Member& member : members()) {
    if (!member.key.is(ValueType::kString) || member.key.text() != key) continue;
    if (found) document_->source_->fail(0, "the key " + quote(key) + " occurs twice");
    found = member.value;
  }
  return found;
}

Value Value::at(std::string_view key) const {
  if (!is(ValueType::kMapping)) expected("a dictionary with the key " + quote(key));
  const std::optional<Value> value = find(key);
  if (!value) document_->source_->fail(0, "the key " + quote(key) + " is missing");
  return *value;
}

void Value::expected(std::string_view what) const {
  const std::string found = is(ValueType::kMapping)    ? "a dictionary"
                            : is(ValueType::kSequence) ? "a list"
                            : is(ValueType::kString)   ? "the string " + quote(text())
                                                       : quote(text());
  document_->source_->fail(0, "expected " + std::string(what) + ", but found " + found);
}

}  // namespace mcsolve::io
