//! The fonts inside the program. They are a good part of the browser's download, so only what is drawn goes in.

use bevy_egui::egui::{FontData, FontDefinitions, FontFamily, FontId, FontTweak};
use epaint_default_fonts::{EMOJI_ICON, NOTO_EMOJI_REGULAR, UBUNTU_LIGHT};
pub use phosphor::regular as icon;

const TEXT_FONT: &[u8] = include_bytes!("../../../assets/fonts/Manrope-Medium.ttf");
pub const BOLD_FONT: &[u8] = include_bytes!("../../../assets/fonts/Manrope-ExtraBold.ttf");
/// The filled forms of the [`icon`]s, which boards use.
pub static SOLID_ICON_FONT: &[u8] = &phosphor::fill::FONT;

macro_rules! icons {
    ($($name:ident,)*) => {
        egui_phosphor::subset! {
            pub mod phosphor {
                use regular::{$($name),*};
                use fill::{$($name),*};
            }
        }
    };
}

icons! {
    ARROWS_DOWN_UP, ARROWS_HORIZONTAL, ARROWS_OUT_CARDINAL, ARROWS_VERTICAL, ARROW_CLOCKWISE, ARROW_COUNTER_CLOCKWISE,
    ARROW_DOWN, ARROW_LEFT, ARROW_LINE_DOWN, ARROW_LINE_LEFT, ARROW_LINE_RIGHT, ARROW_LINE_UP, ARROW_RIGHT, ARROW_UP,
    ARROW_U_UP_LEFT, ARROW_U_UP_RIGHT, BOMB, BOOKMARK_SIMPLE, CALENDAR_STAR, CARET_DOWN, CARET_UP, CHALKBOARD_TEACHER,
    CHECK, CHECK_CIRCLE, CHECK_SQUARE, CIRCLES_THREE, CIRCLE_DASHED, CLIPBOARD_TEXT, CLOCK_COUNTER_CLOCKWISE, COPY,
    CORNERS_OUT, CROSSHAIR, CROWN, CROWN_SIMPLE, DOTS_THREE, DOWNLOAD_SIMPLE, ERASER, EXPORT, EYE, FILE_PLUS, FLAME,
    FLIP_HORIZONTAL, FLIP_VERTICAL, FLOPPY_DISK, FOLDER, FOLDER_OPEN, FOLDER_PLUS, GAUGE, GEAR, HAND, HAND_POINTING,
    HOURGLASS, INFINITY, INFO, LIGHTBULB, LIST, MAGNET, MINUS, PAINT_BUCKET, PAUSE, PENCIL_SIMPLE, PLAY, PLUS, PROHIBIT,
    PUSH_PIN, PUSH_PIN_SLASH, QUESTION, RECTANGLE, REWIND, SCISSORS, SELECTION, SHARE_NETWORK, SIGN_OUT, SKIP_BACK,
    SKIP_FORWARD, SQUARE, STAR, SWAP, TEXT_AA, TRASH, TREND_DOWN, TREND_UP, TROPHY, UPLOAD_SIMPLE, WARNING,
    WARNING_CIRCLE, X, X_CIRCLE,
}

pub fn bold(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("bold".into()))
}

pub fn definitions() -> FontDefinitions {
    // The last three are for users' text, which may have rarer letters and emoji.
    let fallbacks = [
        ("icons", &icon::FONT[..], 1.0),
        ("letters", UBUNTU_LIGHT, 1.0),
        ("emoji", NOTO_EMOJI_REGULAR, 0.81),
        ("symbols", EMOJI_ICON, 0.9),
    ];
    let mut fonts = FontDefinitions::empty();
    for (name, bytes, scale) in [("text", TEXT_FONT, 1.0), ("bold", BOLD_FONT, 1.0)].into_iter().chain(fallbacks) {
        let font = FontData::from_static(bytes).tweak(FontTweak { scale, ..FontTweak::default() });
        fonts.font_data.insert(name.to_owned(), font.into());
    }
    for (family, face) in
        [(FontFamily::Proportional, "text"), (FontFamily::Monospace, "text"), (bold(1.0).family, "bold")]
    {
        let faces = [face].into_iter().chain(fallbacks.map(|(name, ..)| name));
        fonts.families.insert(family, faces.map(str::to_owned).collect());
    }
    fonts
}
