"""The cells of an xlsx workbook, as text, read within the limit on file size."""

import io
import warnings
import zipfile
from collections.abc import Callable, Iterator
from typing import TypeVar

from seislib.records.formats.files import check_size

Sheet = TypeVar("Sheet")


def read_sheets(data: bytes, gather: Callable[[Iterator[list[str]]], Sheet]) -> dict[str, Sheet]:
    """Return what `gather` makes of each visible sheet, whose rows it gets one at a time to save memory."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.infolist()
    except zipfile.BadZipFile:
        raise ValueError("it is a damaged workbook or zip archive: save it again") from None
    if not any(member.filename == "xl/workbook.xml" for member in members):
        raise ValueError(
            "it is an archive, or a workbook that is not xlsx: unpack it, or save it as xlsx or CSV"
        )
    check_size(sum(member.file_size for member in members))
    sheets = {}
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            for sheet in book.worksheets:
                if sheet.sheet_state == "visible":
                    sheet.reset_dimensions()  # some programs record a wrong extent
                    sheets[sheet.title] = gather(
                        ["" if cell is None else str(cell) for cell in row]
                        for row in sheet.iter_rows(values_only=True)
                    )
    except Exception as error:  # openpyxl lets through whatever its XML parser raises
        raise ValueError(f"it is a damaged workbook ({error}): save it again") from None
    return sheets
