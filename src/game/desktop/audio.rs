//! The speaker. Its device is open only while sounds keep coming, so a window at rest costs nothing.

use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use bevy::prelude::*;

use crate::game::sound::{Mixer, SAMPLE_RATE, Speaker, Voice};

const LINGER: Duration = Duration::from_secs(20);

pub fn plugin(app: &mut App) {
    let (sender, voices) = mpsc::channel();
    if std::thread::Builder::new().spawn(move || play(&voices)).is_ok() {
        app.insert_resource(Speaker(Box::new(move |voice| _ = sender.send(voice))));
    }
}

fn play(voices: &Receiver<Voice>) {
    while let Ok(first) = voices.recv() {
        let mixer = Arc::new(Mutex::new(Mixer::default()));
        let source = mixer.clone();
        let _device = open(move |samples, channels| {
            let mut mixer = source.lock().unwrap_or_else(PoisonError::into_inner);
            samples.chunks_mut(channels).for_each(|frame| frame.fill(mixer.next().unwrap_or_default()));
        });
        for voice in std::iter::once(first).chain(std::iter::from_fn(|| voices.recv_timeout(LINGER).ok())) {
            mixer.lock().unwrap_or_else(PoisonError::into_inner).add(voice);
        }
    }
}

/// `fill` is given interleaved samples, and the number of channels. `None` if there is no device.
#[cfg(target_os = "linux")]
fn open(mut fill: impl FnMut(&mut [f32], usize) + Send + 'static) -> Option<impl Sized> {
    use maudio::device::device_builder::{DeviceBuilder, DeviceBuilderOps};

    // The libraries that are probed for a device complain on standard error.
    let stderr = rustix::io::dup(std::io::stderr()).ok()?;
    rustix::stdio::dup2_stderr(std::fs::File::options().write(true).open("/dev/null").ok()?).ok()?;
    let start = || {
        let mut builder = DeviceBuilder::playback().f32();
        let builder = builder.playback_channels(1).sample_rate(SAMPLE_RATE.try_into().ok()?);
        let mut device = builder.with_callback(move |_, samples| fill(samples, 1)).ok()?;
        device.device_start().ok().map(|()| device)
    };
    let device = start();
    let _ = rustix::stdio::dup2_stderr(stderr);
    device
}

#[cfg(not(target_os = "linux"))]
fn open(mut fill: impl FnMut(&mut [f32], usize) + Send + 'static) -> Option<impl Sized> {
    use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};

    let device = cpal::default_host().default_output_device()?;
    let channels = device.default_output_config().ok()?.channels();
    let config = cpal::StreamConfig { channels, sample_rate: SAMPLE_RATE, buffer_size: cpal::BufferSize::Default };
    let stream =
        device.build_output_stream(config, move |samples, _| fill(samples, channels.into()), |_| {}, None).ok()?;
    stream.play().ok().map(|()| stream)
}
