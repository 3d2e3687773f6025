"""Tables as people have them: CSV, TSV, xlsx, xls and ods."""

from jobprp.formats.table.reader import Table, read_table
from jobprp.formats.table.workbook import sheet_names

__all__ = ["Table", "read_table", "sheet_names"]
