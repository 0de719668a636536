//! The renderer, on OpenGL where the machine has nothing newer.

use std::sync::Arc;

use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::render::renderer::{RenderAdapter, RenderAdapterInfo, RenderInstance, RenderQueue, WgpuWrapper};
use bevy::render::settings::{RenderCreation, WgpuSettings};
use bevy::tasks::block_on;
use bevy::winit::DisplayHandleWrapper;
use wgpu::{Backends, DeviceDescriptor, Instance, InstanceDescriptor};

/// Stands in for [`RenderPlugin`], because the choice needs the display that the window's plugin has opened.
pub struct GraphicsPlugin;

impl Plugin for GraphicsPlugin {
    fn build(&self, app: &mut App) {
        let backends = Backends::from_env().unwrap_or(Backends::all()) & Backends::PRIMARY;
        let probe = Instance::new(InstanceDescriptor { backends, ..InstanceDescriptor::new_without_display_handle() });
        let fallback =
            block_on(probe.request_adapter(&default())).is_err().then(|| open_gl(app.world().resource())).flatten();
        let render_creation = fallback.unwrap_or_else(|| WgpuSettings { backends: Some(backends), ..default() }.into());
        app.add_plugins(RenderPlugin { render_creation, synchronous_pipeline_compilation: true, ..default() });
    }
}

/// Bevy makes its instance with no display, and OpenGL cannot draw to a window without one.
fn open_gl(display: &DisplayHandleWrapper) -> Option<RenderCreation> {
    let descriptor = InstanceDescriptor::new_with_display_handle(Box::new(display.0.clone()));
    let instance = Instance::new(InstanceDescriptor { backends: Backends::GL, ..descriptor });
    let adapter = block_on(instance.request_adapter(&default())).ok()?;
    let (device, queue) =
        block_on(adapter.request_device(&DeviceDescriptor { required_limits: adapter.limits(), ..default() })).ok()?;
    Some(RenderCreation::manual(
        device.into(),
        RenderQueue(Arc::new(WgpuWrapper::new(queue))),
        RenderAdapterInfo(WgpuWrapper::new(adapter.get_info())),
        RenderAdapter(Arc::new(WgpuWrapper::new(adapter))),
        RenderInstance(Arc::new(WgpuWrapper::new(instance))),
    ))
}
