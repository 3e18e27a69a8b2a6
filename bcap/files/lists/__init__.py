"""Vessel lists as ports keep them. `reader` takes a file through these steps:

1. Bytes to sheets: `opening`, with `encoding`, `code_pages`, `delimited`, `markup` and `workbook`.
2. A sheet to a table: `header`, `headings` and `splitting`; `vocabulary` knows the words.
3. Columns to fields: `mapping`, by the rules in `fields`, or as `naming` is told.
4. Rows to calls: `calls`, with `sifting` and `ragged` for rows; `labels`, `times`, `amounts` and
   `moves` for values; then `doubts`, `ids` and `estimates`.

`adopting` brings the calls into a scenario, and `writing` turns them back into rows.
"""
