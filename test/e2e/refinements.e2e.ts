import { expect, test } from './ide.ts';

test('editing a specification file checks its callers again', async ({ ide }) => {
  await ide.open('refinement', 'Meter.spec');
  await ide.expectStatus('there()', 'Verified');
  await expect(ide.view.locator('.cm-verdict[title^=Verified]')).toHaveCount(3);
  await ide.replaceLine(17, '    //@ ensures reading >= \\old(reading);');
  await ide.expectStatus('there()', 'Warnings');
  await ide.expectStatus('advance(int)', 'Verified');
  await ide.row('there()').click();
  await expect(ide.results).toContainText(/Checked again because the contract of Meter.advance.* changed/);
});

test('the viewer shows the chain, the merged clauses, two files aligned, and broken rules', async ({ ide, page }) => {
  ide.write({ 'Meter.jml': 'public class Meter {}' });
  await ide.open('refinement', 'Meter.java');
  await ide.button('Show Refinements').first().click();
  const chain = page.getByRole('list', { name: 'Refinement sequence' }).getByRole('listitem');
  await expect(chain).toHaveText([
    /Meter.refines-jml\s*Specification in the project/,
    /Meter.java\s*Source/,
    /Meter.spec/,
  ]);
  await expect(page.getByRole('list', { name: 'Files that were left out' })).toContainText('Meter.jml');

  const advance = page.getByRole('article', { name: 'void advance(int step)' });
  await expect(advance.getByRole('img')).toHaveAccessibleName('Verified');
  await expect(advance.getByRole('listitem').filter({ hasText: 'reading == MAX' })).toContainText(
    'Meter.refines-jml:8',
  );
  await page.getByRole('tab', { name: 'Side by side' }).click();
  await page.getByLabel('Right file').selectOption('Meter.spec');
  await expect(advance.locator('.side')).toHaveText([/step > MAX - reading/, /step <= MAX - reading/]);
  await expect(page.getByRole('article', { name: 'int read()' })).toContainText('Not declared in Meter.refines-jml');
  await page.getByRole('tab', { name: 'Merged specification' }).click();
  await advance.getByRole('button', { name: 'Meter.spec:17' }).click();
  await expect(ide.activeTab).toContainText('Meter.spec');
  await ide.expectCursor(17);

  await ide.replaceLine(18, '    public void advance(int other);');
  await ide.palette('>Show Refinements');
  await expect(
    page
      .getByRole('article', { name: /void advance/ })
      .getByRole('img', { name: 'Error' })
      .first(),
  ).toBeVisible();
  await ide.openFile('Meter.spec');
  await ide.press('Mod+z');

  await ide.palette('>Show Refinements');
  await ide.button('New refinement').click();
  await expect(ide.activeTab).toContainText('Meter.refines-spec');
  expect(ide.read('Meter.refines-spec')).toContain('//@ refine "Meter.refines-jml";');
  await page.getByRole('tab', { name: 'Refinements of Meter' }).click();
  await expect(chain).toHaveCount(4);
  await ide.expectStatus('Meter', 'Verified');
});

test('a quick fix goes to the file that holds the contract, and an inherited clause names its type', async ({
  ide,
  page,
}) => {
  const files = {
    'Sized.java': 'interface Sized {\n    //@ ensures \\result >= 0;\n    int size();\n}\n',
    'Bag.java':
      'class Bag implements Sized {\n    static int count(int[] a) { return a.length; }\n    public int size() { return 0; }\n}\n',
    'Bag.jml': 'class Bag implements Sized {\n    //@ ensures \\result >= 0;\n    static int count(int[] a);\n}\n',
  };
  await ide.open(files, 'Bag.java');
  await ide.goTo(2);
  await ide.press('Mod+.');
  await ide.menuItem('Add requires a != null;').click();
  await expect(ide.activeTab).toContainText('Bag.jml');
  await expect(ide.line('requires')).toHaveText('    //@ requires a != null;');
  await ide.expectStatus('count(int[])', 'Verified');
  await ide.palette('>Show Refinements');
  await expect(page.getByRole('article', { name: 'int size()' })).toContainText(/from Sized.*Sized.java:2/);
});

test('a long specification of a class file is listed, filtered, folded and grouped by case', async ({ ide, page }) => {
  const spec = `package java.lang;
public final class StringBuilder {
    /*@ public normal_behavior
      @   requires 0 <= start && start <= length();
      @ also public exceptional_behavior
      @   requires start < 0;
      @   signals_only IndexOutOfBoundsException;
      @*/
    public StringBuilder deleteCharAt(int start);
    public StringBuilder insert(int at, /*@ non_null @*/ char[] more);
    //@ ensures \\result != null;
    public String toString();
    public long reverse();
}
`;
  const files = { 'specs/java/lang/StringBuilder.spec': spec, 'src/A.java': 'class A {}' };
  await ide.open({ ...files, 'escj.json': '{ "inputs": ["src"], "specsPath": ["specs"] }' }, 'src/A.java');
  await ide.button('List Refinement Sequences').click();
  await page.getByLabel('Filter the types').fill('lang.String');
  await expect(page.getByRole('region', { name: 'Bundled with the checker' })).toContainText(
    'String.jml › String.class',
  );
  const own = page.getByRole('region', { name: 'In this project' }).getByRole('button');
  await expect(own).toHaveText([/java.lang.StringBuilder\s*StringBuilder.spec › StringBuilder.class/]);
  await own.click();

  const chain = page.getByRole('list', { name: 'Refinement sequence' }).getByRole('listitem');
  await expect(chain).toHaveText([/Specification in specs\/java\/lang$/, /Class file in the JDK$/]);
  const cards = page.getByRole('article');
  await expect(cards.first()).toContainText('class StringBuilder extends AbstractStringBuilder implements');
  await expect(cards.filter({ hasText: 'char[] more' })).toContainText('/*@ non_null @*/ char[] more');
  await expect(cards.getByRole('listitem')).toHaveCount(0);

  const members = page.getByRole('listbox', { name: 'Members' }).getByRole('option');
  await page.getByLabel('Only with clauses').check();
  await expect(cards.filter({ hasText: 'char[] more' })).toHaveCount(0);
  await expect(members.filter({ hasText: 'reverse' }).getByRole('img')).toHaveAccessibleName('Error');
  await expect(members.filter({ hasText: 'toString' }).getByRole('img')).toHaveAccessibleName('Caution');
  await page.getByLabel('Only with clauses').uncheck();

  const deletion = page.getByRole('article', { name: /deleteCharAt/ });
  await members.filter({ hasText: 'deleteCharAt' }).click();
  await expect(deletion).toBeInViewport();
  await expect(deletion.getByRole('group')).toHaveText([
    /Case 1\s*normal_behavior\s*requires 0 <= start/,
    /Case 2\s*exceptional_behavior\s*requires start < 0;.*signals_only/,
  ]);
  await page.getByLabel('Filter the members').fill('start SIGNALS_ONLY');
  await expect(cards).toHaveCount(1);
  await deletion.getByRole('button', { name: 'StringBuilder.spec:4' }).click();
  await ide.expectCursor(4);
  await ide.press('Mod+[');
  await expect(cards).toHaveCount(1);
  await ide.button('Fold all').click();
  await expect(deletion).toContainText('3 clauses');
  await expect(deletion.getByRole('group')).toHaveCount(0);
});
