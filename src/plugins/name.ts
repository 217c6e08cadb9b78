/** The name of our taps and of our logger. */
export const NAME = 'vue-style-kit';
