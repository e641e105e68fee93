import { mount } from 'svelte';
import { handleEvent } from './actions/events.ts';
import { start } from './actions/projects.ts';
import App from './App.svelte';
import { listen } from './connection.ts';
import { notices } from './state/notices.svelte.ts';
import './styles/tokens.css';
import './styles/base.css';
import './styles/editor.css';

// A request that fails has a message for the user, whichever action sent it.
addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  notices.fail(event.reason);
});

listen(handleEvent);
mount(App, { target: document.body });
void start();
