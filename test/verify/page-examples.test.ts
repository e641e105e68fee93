import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { layOutHeap } from '../../renderer/model/heap-layout.ts';
import { project } from '../support/project.ts';

const page = ['objects', 'flow', 'space']
  .map((name) => readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), 'utf8'))
  .join('');
const examples = [...page.matchAll(/```java\n(.*?)```/gs)].map(([, code]) => [
  /(?:class|interface) (\w+)/.exec(code)[1],
  code,
]);

test.each(examples)('the example %s verifies', async (name, code) => {
  const { diagnostics, status } = await project({ [`${name}.java`]: code }).check(`${name}.java`);
  expect(diagnostics).toEqual([]);
  expect(status).toBe(0);
});

test('a counterexample says who owns an object, and what the frame allows', async () => {
  const { diagnostics } = await project({
    'Car.java': `class Tank { int litres; }
      class Car {
        /*@ rep non_null @*/ Tank tank = new Tank();
        int speed, age;
        //@ requires speed == tank.litres && age == 0; assignable speed, tank;
        void ages() { tank.litres = 0; age = 1; }
        //@ requires car != null;
        static void drains(Car car) { car.tank.litres = 0; }
      }`,
  }).check('Car.java');
  const [frame, owned] = ['Modifies', 'Ownership'].map((kind) => diagnostics.find((each) => each.kind === kind));
  expect(owned.counterexample).toContainEqual({ name: '\\owner(car.tank)', value: 'car' });
  const marked = frame.heap.objects.flatMap(({ slots }) => slots.filter((it) => it.isAssignable).map((it) => it.name));
  expect(marked.sort()).toEqual(['litres', 'speed', 'tank']);
  const { boxes, enclosures } = layOutHeap(owned.heap);
  expect(enclosures).toHaveLength(1);
  const inside = boxes.filter(({ y }) => enclosures[0].y < y && y < enclosures[0].y + enclosures[0].height);
  expect(inside.map(({ title }) => title)).toEqual(['Car', 'Tank']);
});
