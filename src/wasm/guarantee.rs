//! The exports of Luo and Peng.
