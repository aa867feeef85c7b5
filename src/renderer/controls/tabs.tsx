import type { ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import styles from './layout.module.css';

export interface TabItem {
  id: string;
  label: ReactNode;
  content: ReactNode;
  /** No padding around the content. */
  flush?: boolean;
}

interface TabsProps {
  label: string;
  tabs: readonly TabItem[];
  /** Leave both out to let the tabs keep their own choice. */
  value?: string;
  onChange?: (id: string) => void;
}

/** Fills its parent; put it in a flush `Page`. Only the chosen tab is mounted. */
export function Tabs({ label, tabs, value, onChange }: TabsProps): ReactNode {
  function onSelectionChange(key: Aria.Key): void {
    // A tab is chosen as the pointer goes down, which would unmount a field before it could commit its text.
    const typing = document.activeElement;
    if (typing instanceof HTMLInputElement || typing instanceof HTMLTextAreaElement) typing.blur();
    onChange?.(String(key));
  }
  return (
    <Aria.Tabs className={styles.tabs} selectedKey={value} onSelectionChange={onSelectionChange}>
      <Aria.TabList className={styles.tabList} aria-label={label}>
        {tabs.map((tab) => (
          <Aria.Tab key={tab.id} id={tab.id} className={styles.tab}>
            {tab.label}
          </Aria.Tab>
        ))}
      </Aria.TabList>
      {tabs.map((tab) => (
        <Aria.TabPanel key={tab.id} id={tab.id} className={styles.body} data-flush={tab.flush || undefined}>
          {tab.content}
        </Aria.TabPanel>
      ))}
    </Aria.Tabs>
  );
}
