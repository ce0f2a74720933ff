"""Other threads run while the package works, and Ctrl-C stops it."""
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

from package import PackageTest, wsmt
from programs import main, wait_until

ROWS = [(i * 37 % 101, i * i % 97, 1 + i % 7) for i in range(30)]
PREAMBLE = f"import wsmt\nrows = {ROWS}\n"


class Threads(PackageTest):
    def test_the_lock_is_released(self):
        os.mkfifo("pipe")
        writer = threading.Thread(target=lambda: (self.folder / "pipe").write_text("0 0\n3 4\n"))
        writer.start()
        self.assertEqual(wsmt.solve("pipe").length, 5)  # the library waits for what only Python can write
        writer.join()

    def test_threads_solve_at_once(self):
        def cost(seed):
            return wsmt.solve(ROWS, effort="fast", seed=seed, threads=1 + seed % 2).weighted_length

        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(cost, range(4))), list(map(cost, range(4))))

    def test_ctrl_c_ends_a_search_with_its_best_tree(self):
        process = self.python(PREAMBLE + """
import os, signal, threading
film = wsmt.solve(rows, method="film")
tree = None
while tree is None:
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    try:
        wsmt.solve(rows, effort="endless")
    except KeyboardInterrupt as interruption:
        tree = getattr(interruption, "result", None)
print(tree.stopped_early, tree.weighted_length <= film.weighted_length, wsmt.solve([(0, 0), (3, 4)]).length)""")
        self.assertEqual(process.communicate(timeout=300), ("True True 5.0\n", ""))

    def test_ctrl_c_clears_evolver_away(self):
        evolver = self.script("slow", f"echo $$ > {self.folder}/new; mv {self.folder}/new {self.folder}/pid; sleep 999")
        process = self.python(PREAMBLE + f"wsmt.solve(rows, method='film', check=True, evolver='{evolver}')")
        wait_until((self.folder / "pid").exists)
        process.send_signal(signal.SIGINT)
        self.assertIn("KeyboardInterrupt", process.communicate(timeout=300)[1])
        self.assertEqual((process.returncode, list(self.temporary.iterdir())), (-signal.SIGINT, []))
        self.assertRaises(ProcessLookupError, os.kill, int(self.read("pid")), 0)

    def test_ctrl_c_does_not_wait_for_a_step_that_cannot_stop(self):
        os.mkfifo("pipe")
        process = self.python("import wsmt\ntry: wsmt.read('pipe')\nexcept KeyboardInterrupt: print('stopped')")
        with open("pipe", "w"):
            process.send_signal(signal.SIGINT)
            self.assertEqual((process.communicate(timeout=300), process.returncode), (("stopped\n", ""), 0))

    def test_the_interpreter_may_end_during_a_search(self):
        process = self.python(PREAMBLE + """
import threading, time
threading.Thread(target=lambda: wsmt.solve(rows, effort="endless"), daemon=True).start()
time.sleep(0.5)""")
        self.assertEqual((process.communicate(timeout=300), process.returncode), (("", ""), 0))

    def test_forked_processes_solve_too(self):
        process = self.python(PREAMBLE + """
import multiprocessing
def tree(seed):
    return wsmt.solve(rows, effort="fast", seed=seed)
own = tree(1)
with multiprocessing.get_context("fork").Pool(2) as pool:
    print(pool.map(tree, [1, 1])[1].weighted_length == own.weighted_length)""")
        self.assertEqual(process.communicate(timeout=300)[0], "True\n")


main()
