import './host/page-guards';
import { render } from 'preact';
import { browserTransport } from './host/browser-transport';
import { Client } from './host/client';
import { vscodeTransport } from './host/vscode-transport';
import './styles/browser-theme.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/tables.css';
import './styles/areas.css';
import { App } from './shell/App';

const inVSCode = vscodeTransport();
document.body.classList.toggle('in-browser', !inVSCode);
render(<App client={new Client(inVSCode ?? browserTransport())} />, document.getElementById('app') ?? document.body);
