# make demo      builds, installs what is missing, and fits real spectra from R, Python and Java
# make check     runs the format checks, the linters and the quick tests of all three languages
# make test      runs every suite, linter and type check
# make test-lowest  runs the Python suite at the lowest declared versions
# make examples  runs the worked examples in R and Python, into build/examples
# make site      builds the manual, the API references and the examples into build/site
# make dist      builds the packages for PyPI, CRAN and Maven Central into dist, and checks them
# make paper     reruns the paper's tables and figures, into build/paper
# make bench     times huberfl beside its peers; make kernels times its kernels beside EJML's
# make bench-trust     scores relaxing, flags and stability selection where the truth is known
# make bench-spectra   compares held-out errors on real spectra with PLS, ridge, glmnet and RPCR
# make bench-changes   scores and times huberfl_changes beside DNAcopy and ruptures
# make format    reformats the Java, Python and JavaScript sources
#
# Python packages go into .venv and the R package into build/r-library.
# HUBERFL_DATA names a folder of real data; what needs it is skipped without it.
# This file keeps to GNU make 3.81, which macOS has.

ifeq ($(OS),Windows_NT)
PYTHON ?= python
SCRIPTS := Scripts
SEPARATOR := ;
export PYTHONUTF8 := 1
else
PYTHON ?= python3
SCRIPTS := bin
SEPARATOR := :
endif
# The oldest Python that pyproject.toml allows. Without it, test-lowest uses PYTHON.
OLDEST_PYTHON ?= python3.10
MVN ?= mvn --batch-mode --no-transfer-progress
# A second, newer Java for the Java and Python suites. Without one, those runs are skipped.
HUBERFL_OTHER_JAVA_HOME ?= $(firstword \
	$(wildcard /usr/lib/jvm/*-25-* /Library/Java/JavaVirtualMachines/*-25*/Contents/Home))

BIN := $(CURDIR)/.venv/$(SCRIPTS)
DIST_BIN := build/venv-dist/$(SCRIPTS)
SITE_BIN := build/venv-site/$(SCRIPTS)
LOWEST_BIN := $(CURDIR)/build/venv-lowest/$(SCRIPTS)
TWO_JOBS := --jobs=2 $(if $(filter output-sync,$(.FEATURES)),--output-sync=target)
HOST_JAR := java/core/target/huberfl-host.jar
JARS := python-package/src/huberfl/huberfl.jar r-package/inst/java/huberfl.jar
R_PACKAGE := build/r-library/huberfl/DESCRIPTION
GUEST_MODULE := java/polyglot/src/main/resources/org/huberfl/polyglot/huberfl.py
# A short run ends before the optimizing compiler has repaid its cost.
SHORT_JVM := -XX:TieredStopAtLevel=1
EMPTY :=
SPACE := $(EMPTY) $(EMPTY)
BIOME_VERSION := 2.6.9
BIOME := build/biome-$(BIOME_VERSION)/node_modules/.bin/biome

export R_LIBS := $(CURDIR)/build/r-library$(if $(R_LIBS),$(SEPARATOR)$(R_LIBS))
export PIP_DISABLE_PIP_VERSION_CHECK := 1
export HUBERFL_GOLDEN := $(CURDIR)/golden
export HUBERFL_OTHER_JAVA_HOME
ifdef HUBERFL_DATA
override HUBERFL_DATA := $(shell cd "$(HUBERFL_DATA)" && pwd || echo "$(HUBERFL_DATA)")
export HUBERFL_DATA
endif

.PHONY: site examples-transcript dist dist-python dist-r maven-repository test-lowest test-lowest-quick system-dist
.PHONY: demo check test examples paper bench bench-changes bench-graphs bench-trust bench-spectra kernels format clean \
	system-demo system-test system-bench \
	lint lint-python lint-js lint-r check-java check-python check-r always \
	test-java test-python test-r test-other-java test-install test-docs test-bench
.DELETE_ON_ERROR:

demo: $(R_PACKAGE) .venv/demo build/data/gasoline.csv
	@echo; echo "== R"; Rscript examples/quickstart.R
	@echo; echo "== Python"; "$(BIN)/python" examples/quickstart.py build/data/gasoline.csv
	@echo; echo "== Java"; java -cp $(firstword $(JARS)) \
		examples/java/src/main/java/org/huberfl/examples/QuickStart.java build/data/gasoline.csv

# Error Prone and lintr are slow, so here they read only the files that changed since they last passed,
# or all if their settings changed. A stamp in build/check holds the time at which that run began.
check: export MAVEN_OPTS := $(SHORT_JVM) -XX:+UseSerialGC $(MAVEN_OPTS)
check: $(R_PACKAGE) .venv/dev $(BIOME) | system-test
	$(MAKE) $(TWO_JOBS) check-java check-python check-r build/check/lintr lint-python lint-js

check-java: build/check/java
	$(MVN) --quiet -pl '!java/core' spotless:check

# The lint profile's compiler would be skipped for classes that a plain build has already made.
# The folder is named target because the architecture test tells tests from the library by that.
build/check/java: UNCHANGED = (?!.*/($(subst $(SPACE),|,$(notdir $(filter %.java,$?))))$$).*
build/check/java: pom.xml java/core/pom.xml $(shell find java/core/src -name '*.java') always
	@mkdir -p $(@D) && touch $@.begun
	$(MVN) -Dorg.slf4j.simpleLogger.defaultLogLevel=warn -Plint,quick -pl java/core \
		-Dhuberfl.target=../../build/check/target -DargLine="$(SHORT_JVM) -XX:+UseSerialGC" \
		$(if $(filter %.xml,$?),,'-Dhuberfl.unlinted=$(UNCHANGED)') test
	@mv $@.begun $@

build/check/lintr: .lintr $(shell find r-package examples -name '*.R') | system-test
	@mkdir -p $(@D) && touch $@.begun
	Rscript r-package/dev/lint.R $(if $(filter .lintr r-package/dev/lint.R,$?),,$?)
	@mv $@.begun $@

check-python: .venv/dev
	cd python-package && JAVA_TOOL_OPTIONS="$(SHORT_JVM) $$JAVA_TOOL_OPTIONS" \
		"$(BIN)/pytest" -q -m "not slow and not install"

check-r: $(R_PACKAGE)
	JAVA_TOOL_OPTIONS="$(SHORT_JVM) $$JAVA_TOOL_OPTIONS" Rscript r-package/dev/quick.R

# JUnit runs first: R and Python compare their results with those that it writes.
test: export HUBERFL_JAVA_RESULTS := $(CURDIR)/build/java-results.json
test: system-test $(JARS)
	$(MAKE) $(TWO_JOBS) test-java .venv/bench $(R_PACKAGE) build/data/gasoline.csv
	$(MAKE) $(TWO_JOBS) test-r test-other-java test-python test-install test-docs lint test-bench \
		test-lowest-quick

test-java:
	mkdir -p build
	$(MVN) -Plint clean verify

test-python: .venv/dev
	cd python-package && "$(BIN)/pytest" -q -m "not install"

test-r: $(JARS) | system-test
	Rscript r-package/dev/check.R

test-other-java: .venv/dev
ifeq ($(HUBERFL_OTHER_JAVA_HOME),)
	@echo "Skipping the second Java: HUBERFL_OTHER_JAVA_HOME is not set."
else
	HUBERFL_JAVA_RESULTS= $(MVN) -pl java/core surefire:test -Djvm="$(HUBERFL_OTHER_JAVA_HOME)/bin/java"
	cd python-package && JAVA_HOME="$(HUBERFL_OTHER_JAVA_HOME)" "$(BIN)/pytest" -q -m "not install"
endif

# uv puts each declared dependency at its floor, and the tests' own tools then fit around those.
# Newer polars, pyparsing and pytest warn of the old matplotlib and scikit-learn, and a warning fails a test.
test-lowest: .venv/dev
	python="$(OLDEST_PYTHON)"; "$$python" --version 2>/dev/null || \
		{ echo "There is no $$python: set OLDEST_PYTHON to test it too."; python="$(PYTHON)"; }; \
		"$(BIN)/uv" venv --quiet --clear --no-project --no-python-downloads \
		--python "$$("$$python" -c 'import sys; print(sys.executable)')" build/venv-lowest
	"$(BIN)/uv" pip compile --quiet --python build/venv-lowest --resolution lowest-direct --no-deps \
		--extra jdk --extra pandas --extra plot --no-header --no-annotate \
		python-package/pyproject.toml > build/venv-lowest/floors.txt
	@cat build/venv-lowest/floors.txt
	printf '%s\n' "polars<1.40" "pyparsing<3.3" "pytest<9.1" >> build/venv-lowest/floors.txt
	"$(BIN)/uv" pip install --quiet --python build/venv-lowest \
		--constraints build/venv-lowest/floors.txt --editable "python-package[test]"
	cd python-package && "$(LOWEST_BIN)/pytest" -q -m "not install" $(OPTIONS)

test-lowest-quick: .venv/dev
	$(MAKE) test-lowest OPTIONS="$(patsubst %,tests/test_%.py,containers estimator plot)"

test-install: .venv/dev | system-test
	cd python-package && "$(BIN)/pytest" -q -m install
	Rscript r-package/dev/check-install.R

# The examples that read HUBERFL_DATA take a minute, so pytest runs smaller versions of Python's.
test-docs: .venv/dev build/data/gasoline.csv $(R_PACKAGE)
	$(MAKE) examples HUBERFL_DATA=
	"$(BIN)/pytest" -q docs/tests

lint: lint-python lint-js lint-r

lint-python: .venv/dev
	"$(BIN)/ruff" check .
	"$(BIN)/ruff" format --check .
	cd python-package && "$(BIN)/mypy"
	"$(BIN)/mypy" --strict $(GUEST_MODULE)
	"$(BIN)/mypy" --strict --ignore-missing-imports --allow-subclassing-any tools

lint-js: $(BIOME)
	$(BIOME) check --error-on-warnings

lint-r: | system-test
	Rscript r-package/dev/lint.R

format: .venv/dev $(BIOME)
	$(BIOME) format --write
	$(MVN) --quiet spotless:apply
	"$(BIN)/ruff" format .

examples: system-test $(R_PACKAGE) .venv/demo
	mkdir -p build/data build/examples/r build/examples/python
	Rscript examples/export_data.R build/data
	Rscript examples/calibration.R build/examples/r
	Rscript examples/segmentation.R build/examples/r
	Rscript examples/fluorescence.R build/examples/r
	Rscript examples/leukemia.R build/examples/r
	"$(BIN)/python" examples/calibration.py build/examples/python
	"$(BIN)/python" examples/segmentation.py build/data/coriell.csv build/examples/python
	"$(BIN)/python" examples/fluorescence.py build/examples/python
	"$(BIN)/python" examples/leukemia.py build/examples/python

# MkDocs checks the links that are written in Markdown, and lychee every link of the result.
site: build/venv-site/ready maven-repository examples-transcript
	rm -rf build/site-r && mkdir -p build/site-source
	Rscript r-package/dev/reference.R build/site-r
	PATH="$(SITE_BIN):$$PATH" NO_MKDOCS_2_WARNING=1 $(SITE_BIN)/mkdocs build --config-file tools/site/mkdocs.yml
	$(SITE_BIN)/lychee --offline --include-fragments --no-progress --root-dir "$(CURDIR)/build/site" \
		"build/site/**/*.html"
	@echo "The site starts at build/site/index.html"

examples-transcript: $(R_PACKAGE) .venv/demo | system-test
	rm -rf build/examples && mkdir -p build/examples
	MAKEFLAGS= $(MAKE) --no-print-directory examples > build/examples/transcript.txt 2>&1 || \
		{ cat build/examples/transcript.txt; exit 1; }

dist: dist-python dist-r maven-repository
	$(DIST_BIN)/cffconvert --validate
	rm -rf dist/maven
	cp -R build/maven dist/maven
	$(DIST_BIN)/python tools/dist/check.py dist

dist-python: build/venv-dist/ready
	rm -rf dist/python
	$(DIST_BIN)/python -m build --outdir dist/python python-package
	$(DIST_BIN)/twine check --strict dist/python/*
	$(DIST_BIN)/check-wheel-contents dist/python

dist-r: $(JARS) | system-test system-dist
	rm -rf dist/r
	Rscript r-package/dev/check-cran.R dist/r build/cran

maven-repository:
	rm -rf build/maven
	$(MVN) --quiet -Prelease -pl java/core,java/polyglot --also-make -Dhuberfl.target=target/release \
		-Dmaven.test.skip -Dmaven.install.skip -Dmdep.skip \
		-DaltDeploymentRepository=folder::file:build/maven clean deploy
	find build/maven -name 'maven-metadata*' -delete

paper: .venv/demo
	"$(BIN)/python" examples/paper/reproduce.py $(OPTIONS)

# A forced OpenBLAS kernel would slow NumPy, which is a yardstick here.
bench: .venv/bench $(R_PACKAGE) | system-bench
	env -u OPENBLAS_CORETYPE -u OPENBLAS_L2_SIZE "$(BIN)/python" examples/benchmarks/bench.py $(OPTIONS)

# Only errors count here: the times of a quick run mean nothing.
test-bench: .venv/bench $(R_PACKAGE) | system-bench
	"$(BIN)/python" examples/benchmarks/bench.py --quick > build/bench-quick.txt

bench-changes: .venv/bench | system-bench
	"$(BIN)/python" examples/benchmarks/changes.py $(OPTIONS)

bench-graphs: .venv/bench | system-bench
	"$(BIN)/python" examples/benchmarks/graphs.py $(OPTIONS)

bench-trust: .venv/bench | system-bench
	"$(BIN)/python" examples/benchmarks/trust.py $(OPTIONS)

bench-spectra: .venv/bench | system-bench
	"$(BIN)/python" examples/benchmarks/spectra.py $(OPTIONS)

kernels:
	$(MVN) --quiet -DskipTests -pl java/benchmarks --also-make package
	java -jar java/benchmarks/target/benchmarks.jar $(OPTIONS)

clean:
	rm -rf .venv build dist target $(JARS) java/*/target examples/java/target

system-demo system-test system-bench system-dist:
	@PYTHON="$(PYTHON)" sh tools/system-packages.sh $(@:system-%=%)

# A running JVM may have the old jar open, so it is replaced, not overwritten.
$(firstword $(JARS)): $(lastword $(JARS))
	@rm -f $@ && cp $< $@

$(lastword $(JARS)): pom.xml java/core/pom.xml $(shell find java/core/src/main -type f)
	@echo "Building the Java core"
	@$(MVN) --quiet -f java/core/pom.xml -Dmaven.test.skip package
	@mkdir -p $(@D) && rm -f $@ && cp $(HOST_JAR) $@

$(R_PACKAGE): $(JARS) $(wildcard r-package/R/*.R r-package/inst/CITATION) r-package/NAMESPACE \
		r-package/DESCRIPTION | system-demo
	@echo "Installing the R package into build/r-library"
	@mkdir -p build/r-library
	@R CMD INSTALL --no-test-load --library=build/r-library r-package > build/r-install.log 2>&1 || \
		{ cat build/r-install.log; exit 1; }

build/data/gasoline.csv: examples/export_data.R | system-demo
	@Rscript examples/export_data.R build/data gasoline

$(BIOME):
	@sh tools/system-packages.sh npm
	npm install --silent --no-audit --no-fund --prefix build/biome-$(BIOME_VERSION) @biomejs/biome@$(BIOME_VERSION)

.venv/pyvenv.cfg:
	@PYTHON="$(PYTHON)" sh tools/system-packages.sh venv
	@$(PYTHON) -m venv .venv

# Each set of tools has an environment of its own, so that their pins bind nothing else.
build/venv-%/ready: tools/%/requirements.txt
	@PYTHON="$(PYTHON)" sh tools/system-packages.sh venv
	$(PYTHON) -m venv --clear $(@D)
	$(@D)/$(SCRIPTS)/pip install --quiet --requirement $<
	touch $@

.venv/demo: python-package/pyproject.toml | .venv/pyvenv.cfg $(JARS)
	@echo "Installing the Python package into .venv"
	@"$(BIN)/pip" install --quiet --editable "python-package[pandas,plot]"
	@touch $@

.venv/dev: python-package/pyproject.toml | .venv/pyvenv.cfg $(JARS)
	"$(BIN)/pip" install --quiet --editable "python-package[dev]"
	touch $@ .venv/demo

# adelie pins NumPy 1 but runs on NumPy 2, which huberfl and cvxpy need.
.venv/bench: examples/benchmarks/peers.txt | .venv/dev
	"$(BIN)/pip" install --quiet --requirement $<
	"$(BIN)/pip" install --quiet --no-deps adelie==1.1.52
	touch $@
