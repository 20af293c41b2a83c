import processor from './processor.js?worker&url';

const [button, slider, output] = ['button', 'input', 'output'].map((name) => document.querySelector(name));

/** Half a second of a tone through the effect. */
async function render(drive) {
  const context = new OfflineAudioContext(1, 24000, 48000);
  await context.audioWorklet.addModule(processor);
  const tone = new OscillatorNode(context, { frequency: 250 });
  tone.connect(new AudioWorkletNode(context, 'overdrive', { parameterData: { drive } })).connect(context.destination);
  tone.start();
  return context.startRendering();
}

let speakers;

button.onclick = async () => {
  const buffer = await render(slider.valueAsNumber);
  output.value = `Peak: ${Math.max(...buffer.getChannelData(0)).toFixed(2)}`;
  speakers ??= new AudioContext();
  const source = new AudioBufferSourceNode(speakers, { buffer });
  source.connect(new GainNode(speakers, { gain: 0.2 })).connect(speakers.destination);
  source.start();
};
