import { mount } from '@vue/test-utils';
import GrowthMeter from '../src/components/GrowthMeter.vue';

it.each([
  [50, ['meter']],
  [100, ['meter', 'ripe']],
])('at %i%% has the classes %j', (percent, names) => {
  const classes = mount(GrowthMeter, { props: { percent } }).classes();
  expect(classes).toEqual(names.map((name) => expect.stringContaining(name)));
});
