//! An Excel workbook as the texts that its cells show.

use std::io::Cursor;

use calamine::{DataRef, Reader, Style, Xlsx};

use super::grid::{Filler, Sheet};

pub fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, String> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|error| error.to_string())?;
    let worksheets = workbook
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet);
    let names: Vec<String> = worksheets.map(|sheet| sheet.name.clone()).collect();
    let mut filler = Filler::default();
    for name in names {
        let failed = |error: calamine::XlsxError| format!("sheet \"{name}\": {error}");
        let mut cells = workbook.worksheet_cells_reader(&name).map_err(failed)?;
        filler.begin(name.clone());
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(failed)? {
            let (style, (row, column)) = (cells.styles().get(style), cell.get_position());
            let indent = style
                .and_then(|style| style.alignment.as_ref()?.indent)
                .unwrap_or(0);
            filler.put(
                row as usize,
                column as usize,
                "  ".repeat(indent.into()) + &shown(cell.get_value(), style),
            )?;
        }
    }
    Ok(filler.sheets)
}

fn shown(value: &DataRef<'_>, style: Option<&Style>) -> String {
    let format = style
        .and_then(|style| style.number_format.as_ref())
        .map_or("", |format| &format.format_code);
    match value {
        DataRef::Int(number) => padded(*number as f64, format),
        DataRef::Float(number) => padded(*number, format),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::DateTime(time) => match time.to_ymd_hms_milli() {
            (year, month, day, 0, 0, 0, _) => format!("{year:04}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, second, _) => {
                format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
            }
        },
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}

/// A code may be a number that only its format, such as `000` or `0.00`, gives its zeros.
fn padded(number: f64, format: &str) -> String {
    let (whole, fraction) = format.split_once('.').unwrap_or((format, ""));
    let is_zeros = !format.is_empty()
        && format.len() < 40
        && [whole, fraction].concat().bytes().all(|byte| byte == b'0');
    let text = format!(
        "{number:0width$.digits$}",
        width = format.len().min(40),
        digits = fraction.len().min(40)
    );
    if is_zeros && text.parse() == Ok(number) {
        text
    } else {
        number.to_string()
    }
}
