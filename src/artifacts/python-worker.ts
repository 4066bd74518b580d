import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { workerData } from 'node:worker_threads';
import { templatePath } from '../source/templates.ts';
import { type Channel, type Question, type Reply, sendReply } from './protocol.ts';

/** Passes questions to one Python process, a line of JSON each way. */

const LONGEST_QUOTE = 200;
const channel: Channel = workerData;
const command = process.env.FINL_PYTHON || 'python3';
const python = spawn(command, ['-B', '-X', 'utf8', templatePath('python/host.py')]);
let complaints = '';
let busy = false;
let ended: Reply | undefined;

function answer(reply: Reply): void {
  if (busy) sendReply(channel, reply);
  busy = false;
}

function end(failure: string, hint: string | undefined): void {
  ended ??= { failure, hint, dead: true };
  answer(ended);
}

function replyIn(line: string): Reply {
  try {
    const reply = JSON.parse(line);
    if ('result' in reply || typeof reply.failure === 'string') return reply;
  } catch {
    // Reported below, like any other line that is no reply.
  }
  return { failure: `printed something that is not an answer: ${line.slice(0, LONGEST_QUOTE)}`, dead: true };
}

python.on('error', (error) =>
  end(`needs ${command}, which cannot start: ${error.message}`, 'Install Python 3, or name it in FINL_PYTHON.'),
);
python.on('close', (code, signal) =>
  end(`stopped: Python ended with ${signal ?? `status ${code}`}`, complaints.trim().split('\n').at(-1) || undefined),
);
python.stdin.on('error', () => {});
python.stderr.setEncoding('utf8').on('data', (text: string) => {
  complaints = (complaints + text).slice(-LONGEST_QUOTE);
});
createInterface({ input: python.stdout }).on('line', (line) => answer(replyIn(line)));

channel.port.on('message', (question: Question) => {
  const hung = busy;
  busy = true;
  if (ended) answer(ended);
  else if (question.action !== 'stop') python.stdin.write(`${JSON.stringify(question)}\n`);
  else if (hung) python.kill('SIGKILL');
  else {
    python.stdin.end();
    // It may be held up by a thread that an extension started.
    setTimeout(() => python.kill('SIGKILL'), 1000);
  }
});
