#!/usr/bin/env node
class Basket {
  #größe = 1_000n
  label = (items) => `${items.map((item) => `<${item?.name ?? "?"}>`)} for $${items.in / 2}`
  isPath(text) {
    return /^[/.]/u.test(text) /* a break in a comment
    ends the statement too */ text?.5:0
  }
}
