import { expect, it } from 'vitest';
import { modelsDoc } from '../../scripts/models-doc';

it('docs/models.md matches the tables', async () => {
  await expect(modelsDoc()).toMatchFileSnapshot('../../docs/models.md');
});
