export function closeMenusWhenLeft(): void {
  const openMenus = (): HTMLDetailsElement[] => [
    ...document.querySelectorAll<HTMLDetailsElement>('.dropdown[open]'),
  ];

  for (const type of ['click', 'focusin']) {
    document.addEventListener(type, ({ target }) => {
      for (const menu of openMenus()) menu.open = menu.contains(target as Node);
    });
  }

  document.addEventListener('keydown', ({ key }) => {
    for (const menu of key === 'Escape' ? openMenus() : []) {
      menu.open = false;
      menu.querySelector('summary')?.focus();
    }
  });
}
