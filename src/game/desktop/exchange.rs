//! The system's clipboard, and a file dialog drawn by egui.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2};
use bevy_egui::{EguiClipboard, EguiContexts, EguiPrimaryContextPass};
use egui_file_dialog::{DialogState, FileDialog};

use crate::game::platform::{Awake, CopyText, FileChosen, FilePurpose, Pasted, RequestFile, RequestPaste};
use crate::game::profile::Profile;
use crate::game::theme::Metrics;

pub fn plugin(app: &mut App) {
    app.add_observer(copy)
        .add_observer(paste)
        .add_observer(open_dialog)
        .add_systems(EguiPrimaryContextPass, show_dialog);
}

fn copy(text: On<CopyText>, mut clipboard: ResMut<EguiClipboard>) {
    clipboard.set_text(&text.0);
}

fn paste(_: On<RequestPaste>, mut clipboard: ResMut<EguiClipboard>, mut commands: Commands) {
    commands.trigger(Pasted(clipboard.get_text().unwrap_or_default()));
}

#[derive(Resource)]
struct OpenDialog(FileDialog, FilePurpose);

fn open_dialog(request: On<RequestFile>, profile: Res<Profile>, metrics: Res<Metrics>, mut commands: Commands) {
    let (RequestFile { purpose, suggestion }, levels) = (&*request, profile.store.levels_folder());
    let title = match purpose {
        FilePurpose::OpenLevel => "Open a level file, or import an exchange format",
        FilePurpose::SaveLevel => "Save as",
        FilePurpose::ExportBoard => "Export the board",
        FilePurpose::ImportPack => "Import a pack",
        FilePurpose::ExportPack => "Export the pack",
        FilePurpose::BackUp => "Save a backup",
        FilePurpose::Restore => "Restore a backup",
    };
    let folder = suggestion.ancestors().skip(1).find(|folder| folder.is_dir());
    let mut dialog = FileDialog::new()
        .title(title)
        .initial_directory(folder.map_or_else(|| std::env::current_dir().unwrap_or_default(), Into::into))
        .default_file_name(&suggestion.file_name().unwrap_or_default().to_string_lossy())
        .add_quick_access("Parfect", |places| places.add_path("My levels", levels))
        .show_devices(false)
        .load_via_thread(false)
        .default_size((metrics.size - egui::vec2(60.0, 110.0)).min(egui::vec2(760.0, 440.0)))
        .anchor(Align2::CENTER_CENTER, [0.0, 0.0]);
    // The game asks before overwriting, once the name has its extension.
    dialog.config_mut().allow_file_overwrite = true;
    if purpose.writes() {
        dialog.save_file()
    } else {
        dialog.pick_file()
    }
    commands.insert_resource(OpenDialog(dialog, *purpose));
}

fn show_dialog(
    mut contexts: EguiContexts,
    mut open: If<ResMut<OpenDialog>>,
    mut awake: ResMut<Awake>,
    mut commands: Commands,
) -> Result {
    let OpenDialog(dialog, purpose) = &mut **open;
    dialog.update(contexts.ctx_mut()?);
    if *dialog.state() != DialogState::Open {
        dialog.take_picked().into_iter().for_each(|path| commands.trigger(FileChosen { purpose: *purpose, path }));
        commands.remove_resource::<OpenDialog>();
        awake.until_settled();
    }
    Ok(())
}
