import { Overdrive } from './effects.bqn';

registerProcessor(
  'overdrive',
  class extends AudioWorkletProcessor {
    static parameterDescriptors = [{ name: 'drive', defaultValue: 1, automationRate: 'k-rate' }];

    // This runs on the audio thread every 3 ms, where a pause to collect garbage would be heard.
    process([input], [output], { drive }) {
      for (let channel = 0; channel < input.length; channel++)
        Overdrive.into(output[channel], drive[0], input[channel]);
      return true;
    }
  },
);
